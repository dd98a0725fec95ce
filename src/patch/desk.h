/* The state of a running show, as every control sees it: the current patch, and the actions that go beyond setting a
 * value. One thread at a time. */
#pragma once

#include "param/settings.h"
#include "patch/patch.h"

enum { TAPS_MAX = 8 };

/* Set `patch`, which the desk then owns, and `following`; leave the rest zero. */
typedef struct {
    Patch *patch;
    bool following;
    Signals heard; /* this process's own, for whoever asks */
    unsigned loads;
    double last_save_s;
    double taps_s[TAPS_MAX]; /* the latest first */
    int tap_count;
} Desk;

void desk_free(Desk *desk);
void desk_settings(const Desk *desk, Settings *settings);

/* `name` is a library name, never a path. A patch that cannot be read changes nothing. */
bool desk_load(Desk *desk, const char *name, Error *error);

/* With `name` NULL, under the patch's own. Logs where it went. At most once a second, so that a stuck button cannot
 * fill the disk. */
bool desk_save(Desk *desk, const char *name, Error *error);

void desk_panic(Desk *desk);
/* From the second tap of a run on, sets the tempo to their mean. A pause of two seconds starts a new run. */
void desk_tap(Desk *desk, double now_s);

/* Takes a signal from another nacci. */
void desk_follow(Desk *desk, int slot, double value);

/* Lets the picture come to rest when the other nacci has gone quiet. */
void desk_forget_signals(Desk *desk);
