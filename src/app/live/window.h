/* The SDL window and its OpenGL context. [main thread] */
#pragma once

#include "app/options.h"

#include <SDL.h>

typedef struct {
    SDL_Window *handle;
    SDL_GLContext context;
} Window;

/* Call window_close whether or not it succeeds. */
bool window_open(Window *window, const Options *options, Error *error);
void window_close(Window *window);

/* In true pixels, which on a dense screen are more than the window's size. */
Size window_pixels(const Window *window);
double window_refresh_hz(const Window *window);
bool window_is_fullscreen(const Window *window);
void window_set_fullscreen(Window *window, bool fullscreen);
