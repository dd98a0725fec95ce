/* A plain shader that was written for another host, as its dialect has translated it. Its inputs, buffers and passes
 * are in the scene's header like any other's. This adds a whole program for each pass, and the names by which that
 * reads them. */
#pragma once

#include "scene/glsl.h"
#include "scene/input.h"

enum { FOREIGN_PASS_MAX = 5, CHANNEL_MAX = 12, HOST_UNIFORM_MAX = 32 };

typedef enum {
    HOST_TIME,
    HOST_INTERVAL,
    HOST_FRAME_RATE,
    HOST_FRAME,
    HOST_DATE, /* The month counts from 0. */
    HOST_SIZE,
    HOST_SURFACE_SIZE,
    HOST_SAMPLE_RATE,
    HOST_MOUSE,        /* It is the input of the same name, which goes from 0 to 1 across the picture. */
    HOST_MOUSE_PIXELS, /* It is the same, times the picture's size. */
} HostValue;

typedef struct {
    const char *name;
    HostValue value;
    int parts; /* 0 for an int */
} HostUniform;

typedef enum { FILTER_NEAREST, FILTER_LINEAR, FILTER_MIPMAP, FILTER_COUNT } Filter;

typedef struct {
    char chars[INPUT_NAME_MAX + sizeof "Resolution"];
} GlslName;

/* One of a pass's sampler uniforms. */
typedef struct {
    GlslName name;
    GlslName source; /* the image input, imported picture or buffer that it reads */
    Filter filter;
    bool repeats;
    GlslName size_name, time_name; /* These uniforms may be empty. */
    int size_parts;
} Channel;

typedef struct {
    GlslName name; /* for the user; empty if it is the only one */
    Glsl code;     /* all that follows the version line */
    Channel channels[CHANNEL_MAX];
    int channel_count;
} ForeignPass;

typedef struct {
    ForeignPass passes[FOREIGN_PASS_MAX];
    int pass_count;
    HostUniform uniforms[HOST_UNIFORM_MAX];
    int uniform_count;
    bool has_sound_pass; /* nacci does not play it. */
} Foreign;

/* Returns the name of the input that the pointer moves, or NULL. `foreign` may be NULL. */
static inline const char *foreign_mouse(const Foreign *foreign) {
    for (int i = 0; foreign && i < foreign->uniform_count; i++)
        if (foreign->uniforms[i].value >= HOST_MOUSE) return foreign->uniforms[i].name;
    return NULL;
}
