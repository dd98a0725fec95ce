/* The values of a layer's lamps and air, and what the music has done to its shape and light. */
#pragma once

enum { LAMP_MAX = 8, LIGHT_PULSE_MAX = 8, WORD_LENGTH = 64, WORD_SLOTS = 4 };

/* Colours are sRGB, and any part of one may be VALUE_AUTO. */
typedef struct {
    double position[3], colour[3];
    double brightness, voice, anchor;
} LampValues;

typedef struct {
    double fog[3], mist[3], sky[3], horizon[3], pulse[3];
} AirColours;

/* Each slot's share of each iteration of a hybrid. The shares of one iteration add up to 1. */
typedef struct {
    double shares[WORD_LENGTH][WORD_SLOTS];
} Word;
