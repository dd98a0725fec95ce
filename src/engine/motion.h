/* The picture's side of the music. It hears signals as timed messages, runs the maps and flows on the
 * engine's ticks, and gives the effective values for any moment. What a moment looks like does not depend on the frame
 * rate. It does no I/O. */
#pragma once

#include "engine/engine.h"

typedef struct Motion Motion;

Motion *motion_create(const Settings *settings);
void motion_destroy(Motion *motion);

/* Starts afresh, as if it had been created at `time_s`. */
void motion_restart(Motion *motion, const Settings *settings, double time_s);
/* Copies the settings. */
void motion_set(Motion *motion, const Settings *settings);

/* Changes one base value of the settings that it has. */
void motion_set_slot(Motion *motion, int slot, double value);
void motion_hear(Motion *motion, const Signal *signal);

/* The values and signals at `time_s`, which is no earlier than the last signal heard. Each flow is included, so
 * the camera's yaw has the spin so far. Valid until the next call. */
const Values *motion_at(Motion *motion, double time_s);
