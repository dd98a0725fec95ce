/* The rows of the layers, the effects and the quality. table.c includes this. */
#define LAMP(field) PICTURE(LAYER.lamps[0].field)
#define AIR_COLOUR(key, field, help)                                                                                   \
    {PREFIX "/look/" key, TYPE_COLOUR, PICTURE(LAYER.colours.field), "auto", {0, 1}, {0}, NULL, help,          \
     PARAM_AUTO, .parts = 3}

#define PREFIX ""
#define LAYER layer
#define INDEX 0
#define FIRST_SCENE "mandelbulb"
#include "param/layer_rows.inc"

    {"/layer/mix", TYPE_NUMBER, PICTURE(mix), "1", {0, 1}, {0}, NULL, "How much of the second scene shows"},
    {"/layer/blend", TYPE_CHOICE, PICTURE(blend), "normal", .help = "How it is laid over the first",
     .choices = &BLEND_CHOICES},
#define PREFIX "/layer"
#define LAYER upper
#define INDEX 1
#define FIRST_SCENE NO_SCENE
#include "param/layer_rows.inc"

    EFFECT(1), EFFECT(2), EFFECT(3), EFFECT(4), EFFECT(5), EFFECT(6), EFFECT(7), EFFECT(8),

    {"/quality/shortcuts", TYPE_BOOLEAN, PICTURE(quality.shortcuts), "true",
     .help = "Off gives one plain march a pixel, the reference for every speed-up"},
    {"/quality/adaptive", TYPE_BOOLEAN, PICTURE(quality.adaptive), "true",
     .help = "Fits resolution, rays and effects to the machine, to hold the frame rate"},
    {"/quality/fps", TYPE_NUMBER, PICTURE(quality.fps), "0", {0, 500}, {0, 120}, "Hz",
     "The frame rate to hold; 0 is the display's, or 30 with no GPU"},
    {"/quality/samples", TYPE_WHOLE, PICTURE(quality.samples), "16", {1, 256}, {1, 64}, NULL,
     "Rays a pixel in rendered files"},
    {"/quality/shutter", TYPE_NUMBER, PICTURE(quality.shutter), "0", {0, 1}, {0}, "frames",
     "Motion blur in rendered files; film has 0.5"},
    {"/quality/stride", TYPE_NUMBER, PICTURE(quality.stride), "1", {0.05, 1}, {0.2, 1}, NULL,
     "Shortens the march's steps, for a scene that shows holes"},
