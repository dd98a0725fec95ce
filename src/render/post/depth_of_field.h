/* The live picture's depth of field. A rendered file has a true lens instead. */
#pragma once

#include "render/shaders/common.h"
#include "render/tracer/camera.h"

/* `traced` has the camera's rays, with depth in alpha, and `blurred` gets the same. */
void depth_of_field_draw(const Common *common, const CameraValues *values, const Camera *camera, GLuint traced,
                         Target *blurred);
