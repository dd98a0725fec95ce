/* Flying the camera by hand. Speed goes with the distance to the nearest surface, so the eye never reaches one. */
#pragma once

#include "render/tracer/distance_probe.h"

typedef struct {
    Vector wish; /* to the right, up and forward */
    double elapsed_s;
} FlightControls;

/* Returns the knobs' new target and distance. `seen` is the camera with its spin and maps. The target comes to lie just
 * ahead of the eye, so that orbiting it turns the view and stays in the clear. */
CameraValues flight_step(const CameraValues *knobs, const CameraValues *seen, const Surroundings *surroundings,
                         FlightControls controls);
