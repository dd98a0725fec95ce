/* From a scene and its values to a finished 8-bit picture, off screen. The window, `bench` and `render` all use it. */
#pragma once

#include "render/target.h"
#include "scene/scene.h"

enum { PICTURE_SIDE_MAX = 16384 };

typedef struct Renderer Renderer;

typedef struct {
    const Scene *scene;
    const PictureValues *picture;
    Size size;
    double time_s, interval_s;
    int64_t index;
    bool still; /* smooth with many rays a pixel, and not with the frames before */
} Frame;

Renderer *renderer_create(const Library *library, Error *error);
void renderer_destroy(Renderer *renderer);

/* Compiles every form of the scene's shaders, and runs each once, since drivers finish compiling only then. After this
 * no knob can stall a frame of this scene. */
bool renderer_warm(Renderer *renderer, const Frame *frame, Error *error);

/* On failure the last picture stays. */
bool renderer_draw(Renderer *renderer, const Frame *frame, Error *error);

/* The last picture. */
const Target *renderer_picture(const Renderer *renderer);
Image renderer_read(const Renderer *renderer);
