/* The SDL window and its OpenGL contexts. [main thread] */
#pragma once

#include "render/shaders/warmer.h"

#include <SDL.h>

typedef struct {
    Size size;
    int display;
    bool is_fullscreen, is_hidden;
} WindowDesc;

typedef struct {
    SDL_Window *handle, *spare_handle;
    SDL_GLContext context, spare_context;
    int display; /* It is the display that was asked for. */
} Window;

/* Call window_close whether or not it succeeds. */
bool window_open(Window *window, const WindowDesc *desc, Error *error);
void window_close(Window *window);
/* Returns false if the driver gives no second context. */
bool window_open_spare(Window *window, SpareContext *spare);

/* Returns the size in true pixels, which on a dense screen is more than the window's size. */
Size window_pixels(const Window *window);
double window_refresh_hz(const Window *window);
bool window_is_fullscreen(const Window *window);
void window_set_fullscreen(Window *window, bool fullscreen);
/* Call it when a screen has come or gone. A fullscreen window moves to the one that was asked for, or else to the
 * first. */
void window_find_screen(Window *window);
