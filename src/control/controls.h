/* Maps that turn a knob itself or fire an action, as a controller's knobs and buttons do. Their `out` is a stretch of
 * the target's fader, or for an action the number that it is given. [session lock] */
#pragma once

#include "session/session.h"

/* Call it when the map's source has sent `number`. */
void controls_move(Session *session, int map, double number);
/* Returns the number to send back to the map's source so that it shows the knob's place, or NaN if there is none. */
double controls_feedback(const Patch *patch, int map);
/* The same for a MIDI control of any mode, as a share of its travel from 0 to 1. */
double controls_share(const Patch *patch, int map);
