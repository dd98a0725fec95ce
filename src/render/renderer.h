/* From scenes and their values to a finished 8-bit picture, off screen. The window, `bench` and `render` all use it. */
#pragma once

#include "render/frame.h"
#include "render/scout.h"
#include "render/target.h"
#include "scene/scene.h"

enum { PICTURE_SIDE_MAX = 16384 };

typedef struct Renderer Renderer;

Renderer *renderer_create(const Library *library, Error *error);
void renderer_destroy(Renderer *renderer);

/* Compiles the scene's shaders with each shortcut, and runs each once, since drivers finish compiling only then. After
 * this only a CONSTANT input can stall a frame of this scene. A second call costs nothing. */
bool renderer_warm(Renderer *renderer, const Frame *frame, Error *error);

/* On failure the last picture stays. */
bool renderer_draw(Renderer *renderer, const Frame *frame, Error *error);

/* As of a frame or two ago; NULL unless the last frame was of a solid, and flying or drifting. */
const Surroundings *renderer_surroundings(const Renderer *renderer);
/* The last picture. */
Picture renderer_picture(const Renderer *renderer);
/* Whether it was of a standing scene, whose cost says nothing of a moving one's. */
bool renderer_is_refining(const Renderer *renderer);
Image renderer_read(const Renderer *renderer);
