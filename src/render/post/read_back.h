/* Brings a picture from the GPU without waiting for it: it is asked for in one frame, and collected in a later one. */
#pragma once

#include "image/screen_pixels.h"
#include "render/shaders/common.h"

/* Starts zeroed. */
typedef struct {
    Target scaled;
    GLuint buffer;
    GLsync fence; /* It is NULL unless a picture is on its way. */
} ReadBack;

/* Does nothing while the last one has not been collected. */
void read_back_ask(ReadBack *read_back, const Common *common, Picture picture, Size size);
/* Gives the picture to `take` if it has arrived. The pixels last only as long as that call. */
void read_back_collect(ReadBack *read_back, void (*take)(ScreenPixels pixels, void *context), void *context);
void read_back_free(ReadBack *read_back);
