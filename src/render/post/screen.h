/* Draws in the window: the finished picture, stretched to fill it, and overlays of text over that. */
#pragma once

#include "render/gl/program.h"
#include "render/gl/target.h"

/* Starts zeroed, which is empty. */
typedef struct {
    GLuint texture;
    Size size;
} OverlayImage;

typedef struct {
    GLuint program, enlarge_program, unfiltered;
} Screen;

bool screen_init(Screen *screen, const Library *library, Error *error);
/* Has the driver compile the enlarging now, and not when the resolution first drops. */
void screen_warm_up(const Screen *screen, Size window);
void screen_free(Screen *screen);

/* Touches one pixel of the window, so that a driver which waits for a free back buffer does so here. */
void screen_take_back_buffer(void);
/* `brightness` is 1, or less to fade out. */
void screen_draw_picture(const Screen *screen, Picture picture, Size window, double brightness);

/* `x` and `y` place its bottom left corner, from the window's. */
void screen_draw_overlay(const Screen *screen, const OverlayImage *image, int x, int y);

/* Four bytes a pixel, RGBA, rows from the bottom up. */
void overlay_image_fill(OverlayImage *image, Size size, const uint8_t *pixels);
void overlay_image_free(OverlayImage *image);
