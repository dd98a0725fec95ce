/* What the passes over a solid scene all work from. */
#pragma once

#include "render/feeds/feeds.h"
#include "render/gl/meter.h"
#include "render/shaders/program_cache.h"
#include "render/tracer/lamps.h"

enum { SETTLED_SIDE = 4 };

typedef struct {
    const VariantPrograms *programs;
    const LayerValues *layer;
    Camera camera;
    Tunnel tunnel; /* It counts only if the variant has one. */
    Lamps lamps;
    bool plain;        /* no pre-pass and no bounds */
    double detail;     /* how near the surface a ray must come, in pixels */
    double stride;     /* shortens every step */
    double impatience; /* see tracer/trace.glsl; 0 for a picture that is to be exact */
    GLuint settled;    /* 0, or a texture that is 1 for each square of SETTLED_SIDE rays that need not be traced */
    Meter *meter;      /* may be NULL */
    Feeds *feeds;
    const PictureValues *picture; /* `layer` is one of its layers. */
} Trace;

/* Returns whether the picture is coloured by the count of steps. */
bool trace_counts_steps(const Trace *trace);
bool trace_wears_photo(const Trace *trace);
bool trace_mirrors_photo(const Trace *trace);
/* Begins one of the scene's own passes, with the uniforms of tracer/camera.glsl and tracer/trace.glsl set. */
Draw trace_begin(const Trace *trace, Pass pass);
