/* A picture for a file: the mean of many traces, spread over each pixel, over the lens and over time. It is drawn in
 * tiles, so that no single draw runs long and the tracer's memory does not grow with the picture. Where the first
 * samples agree, the rest are not traced. */
#pragma once

#include "render/tracer/tracer.h"

typedef struct {
    const Common *common;
    Target traced, mean, settled, whole;
} Still;

Still still_make(const Common *common);
void still_free(Still *still);
/* Each trace is of one moment, with a camera for the whole picture. With one alone, rays pass through the pixels'
 * middles. Returns the picture's texture. */
GLuint still_draw(Still *still, Tracer *tracer, const Trace *traces, int count);
