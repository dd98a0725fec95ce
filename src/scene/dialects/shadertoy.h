/* Shadertoy's shaders, from whichever kind of file they come. */
#pragma once

#include "scene/dialects/webgl.h"

enum { TOY_BUFFER_COUNT = 4, TOY_IMAGE = TOY_BUFFER_COUNT, TOY_PASS_COUNT, TOY_CHANNEL_COUNT = 4, NO_BUFFER = -1 };

typedef struct {
    int buffer;   /* It counts from 0 for Buffer A, or is NO_BUFFER for a picture. */
    Path picture; /* A built-in picture or a path from the shader's folder. It is empty if the channel is unset. */
    const char *stands_for; /* It says what the site has, if `picture` only stands in for that. */
    Filter filter;
    bool repeats, has_top_row_first;
} ToyChannel;

typedef struct {
    Text code;   /* `chars` is NULL if there is no such pass. */
    Path origin; /* what errors call it */
    ToyChannel channels[TOY_CHANNEL_COUNT];
} ToyPass;

typedef struct {
    ToyPass common, passes[TOY_PASS_COUNT];
    bool has_includes; /* The site has none, though its shaders may name some for other players. */
} Toy;

/* Its channels are unset, and repeat as the site's textures do. */
Toy *toy_create(void);
void toy_destroy(Toy *toy);
/* Gives the scene its header and its passes. */
bool toy_translate(const Toy *toy, Scene *scene, const Library *library, Error *error);
