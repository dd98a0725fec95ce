/* What the panel shows beyond the knobs: the score, where the maps have moved things, and the state of the set.
 * [session lock] */
#pragma once

#include "engine/motion.h"
#include "session/session.h"

#include <jansson.h>

enum { MONITOR_STEPS = 32 };

/* Starts zeroed. */
typedef struct {
    Motion *motion;
    int16_t steps[MONITOR_STEPS][VOICE_MAX];
    int64_t step_count;
} Monitor;

void monitor_free(Monitor *monitor);
void monitor_set(Monitor *monitor, const Settings *settings);
/* Call it after session_hear, for the same signal. */
void monitor_hear(Monitor *monitor, const Session *session, const Signal *signal);
json_t *monitor_describe(Monitor *monitor, const Session *session, const Form *form);
