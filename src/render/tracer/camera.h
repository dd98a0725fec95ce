/* The camera as vectors. z is up, and the picture's right is forward × z. */
#pragma once

#include "base/vector.h"
#include "image/image.h"
#include "param/values.h"
#include "render/gl/program.h"

typedef struct {
    Size size;
    Vector target, eye, forward, right, up;
    double distance;
    double scale;     /* the unit for lamps and the like: /camera/distance, or in flight a part of a bounded solid */
    Vector period;    /* of an endless scene, along each axis; 0 where nothing repeats */
    double pixel;     /* a pixel's width at distance 1 */
    Size rays;        /* the grid that is traced, which is spread over the picture */
    double jitter[2]; /* how far rays pass from the middles of its cells, in cells */
    double shift[2];  /* of the picture from the line of sight, in pixels: for a tile, or a point on a lens */
} Camera;

/* A passage through the solid: a ring round the axis, or with a `ring_radius` of 0 a straight line along it. */
typedef struct {
    Vector centre, axis;
    double ring_radius, radius;
} Tunnel;

Camera camera_from(const CameraValues *values, Size size);
/* Moves it by whole periods to near the origin, where floats are finest. */
void camera_wrap(Camera *camera, Vector period);
/* The shortest of the vectors that differ from this one by whole periods. */
Vector camera_wrapped(const Camera *camera, Vector vector);
/* How far the eye has come since `last`, leaving out any wrap. */
Vector camera_moved(const Camera *last, const Camera *now);
/* Turns its axes to the right, and then up. */
void camera_turn(Camera *camera, double right_deg, double up_deg);
/* Turns it clockwise about its line of sight. */
void camera_roll(Camera *camera, double angle);

/* The field of view stays the same. */
void camera_resize(Camera *camera, Size size);
/* The direction at these angles from straight back towards the eye: right and up are positive. */
Vector camera_direction(const Camera *camera, double yaw_deg, double pitch_deg);
/* `amounts` are to the right, up and forward. */
Vector camera_along_axes(const Camera *camera, Vector amounts);

/* The uniforms of tracer/camera.glsl. */
void camera_set_uniforms(const Camera *camera, const Draw *draw);

/* The `index`th of a run of offsets that cover a cell evenly, however short the run. The 0th is the centre. */
void camera_jitter(Camera *camera, unsigned index);
