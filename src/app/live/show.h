/* Everything of a live show but the window: the desk, the sound, and the thread that serves OSC. That thread and the
 * window's share the desk under a lock, which the audio thread never takes. */
#pragma once

#include "app/options.h"
#include "io/osc/server.h"
#include "io/playback.h"

typedef struct Show Show;

typedef struct {
    int64_t steps, underruns;
    OscCounts osc;
    const char *sound; /* the device's name, or why there is none */
} ShowCounts;

/* Takes the patch, even when it fails. Binds the port, but nothing runs until show_start. */
Show *show_create(Patch *patch, const Options *options, Error *error);
bool show_start(Show *show, const Options *options, Error *error);
void show_destroy(Show *show);

/* With `changed`, the sound and the picture get the desk's new settings. */
Desk *show_lock(Show *show);
void show_unlock(Show *show, bool changed);

/* The settings, if they are newer than `*revision`; otherwise NULL. Call it, and use them, under the lock. */
const Settings *show_settings_since(const Show *show, uint64_t *revision);

/* NULL before show_start. */
Playback *show_playback(Show *show);

/* Whether --duration has been played. */
bool show_is_over(const Show *show);

/* Returns how long the fade takes. */
double show_fade_out(Show *show);

ShowCounts show_counts(Show *show);
