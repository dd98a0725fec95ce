/* Maps that turn a knob itself or fire an action, as a controller's knobs and buttons do. Their `out` is a stretch of
 * the target's fader, or for an action the number that it is given. */
#pragma once

#include "session/session.h"

/* The map's source has sent `number`. */
void controls_move(Session *session, int map, double number);
/* What that source should show for its knob as it stands; NaN if it has nothing to show. */
double controls_feedback(const Patch *patch, int map);
