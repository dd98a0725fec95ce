/* The weights with which the kernel of this name runs a one-pole low-pass on several frames at once. */
#pragma once

enum { ONE_POLE_FRAMES = 16, ONE_POLE_JOINS = 4 };

typedef struct {
    /* This is what is left of an output after 1, 2, 3 and more frames. */
    float kept[ONE_POLE_FRAMES];
    /* Join n adds the end of a run of 2^n frames to each frame of the next run, with these weights. */
    float joins[ONE_POLE_JOINS][ONE_POLE_FRAMES];
    float follow;
} OnePole;

/* `follow` is the share of the way to the input that the output covers in a frame. */
OnePole one_pole_of(float follow);
