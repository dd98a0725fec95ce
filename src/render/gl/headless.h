/* An OpenGL context for rendering to files: through EGL, which needs no display, or else through a hidden window.
 * [main thread] */
#pragma once

#include "base/error.h"
#include "platform/egl_context.h"

#include <SDL.h>

typedef struct {
    EglContext egl;
    SDL_Window *window; /* It is NULL when EGL gave the context. */
    SDL_GLContext window_context;
} Headless;

/* Leaves the context current. */
bool headless_open(Headless *headless, Error *error);
void headless_close(Headless *headless);
