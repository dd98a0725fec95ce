/* Moves the view of the first scene: round a solid, or over a plane. [main thread] */
#pragma once

#include "patch/patch.h"

void steer_orbit(Patch *patch, double right_deg, double up_deg);
void steer_zoom(Patch *patch, double notches);
void steer_reset(Patch *patch);
void steer_by_mouse(Patch *patch, int dragged_x, int dragged_y, double notches, Size window);
