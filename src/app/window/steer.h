/* Moves the view of the first scene: round a solid, or over a plane. [main thread] */
#pragma once

#include "patch/patch.h"
#include "session/session.h"

/* In flight the eye keeps to its path, and the view turns in its place. */
void steer_orbit(Patch *patch, bool is_in_flight, double right_deg, double up_deg);
void steer_zoom(Patch *patch, double notches);
void steer_reset(Patch *patch);
void steer_by_mouse(Patch *patch, bool is_in_flight, int dragged_x, int dragged_y, double notches, Size window);

/* Does the same for a drag and a pinch on the panel. */
void steer_from_afar(Patch *patch, bool is_in_flight, Steering steering, Size window);

typedef enum { POINTER_MOVED, POINTER_PRESSED, POINTER_DRAGGED, POINTER_RELEASED } PointerEvent;

/* Moves the mouse of a shader from another host. The place goes from 0 to 1, right and up. */
void steer_pointer(Patch *patch, PointerEvent what, double x, double y);
