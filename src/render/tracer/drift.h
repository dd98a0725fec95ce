/* The camera's slow floating. It is a safe walk from the eye's own place, made afresh for each moment: so it needs no
 * history, never enters the solid, and gives way when the solid swells. */
#pragma once

#include "render/tracer/distance_probe.h"

Vector drift_heading(const CameraValues *values, const Camera *camera);
/* Moves the camera to the end of the walk, still looking at the same subject. */
void drift_move(Camera *camera, const Surroundings *surroundings);
