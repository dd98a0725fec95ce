/* The state of a running show, as every control sees it: the current patch, and all that goes beyond setting a value.
 * It reads no clock, so a live show and its replay run the same code. One thread at a time. */
#pragma once

#include "param/settings.h"
#include "patch/cues.h"
#include "patch/inputs.h"
#include "patch/learn.h"
#include "patch/read.h"
#include "patch/setup.h"
#include "patch/snapshots.h"
#include "patch/undo.h"

enum { TAPS_MAX = 8 };

struct Session {
    Patch *patch;
    Patch *as_read; /* from its file, which tells what a reload has edited; NULL if that is not known */
    Setup setup;
    Overrides overrides; /* of the file that the show began with, for reading it again */
    bool following;      /* another nacci */
    bool replaying;      /* an event log, which already holds what the controls did */
    bool may_not_save;
    double now_s;  /* on the engine's clock */
    Signals heard; /* this process's own */
    unsigned heard_generation;

    bool changed;    /* since session_settings */
    unsigned layout; /* changes when the set of addresses may have */
    Text *journal;   /* gets a line for each change; may be NULL */

    double revision;
    unsigned loads;
    Locate locate;
    Alignment alignment;
    CueTransition cue_transition;

    Cues cues;
    unsigned sets_read; /* changes when the cues' set does */
    Inputs inputs;
    Learning learning;
    Snapshots snapshots;
    Undo undo;
    uint64_t randomisings;
    double last_save_s;
    double taps_s[TAPS_MAX]; /* the latest first */
    int tap_count;
};

/* Takes the patch. If that lists cues, the first of them plays. */
Session *session_create(Patch *patch, Overrides overrides);
void session_destroy(Session *session);

void session_settings(Session *session, Settings *settings);
/* Runs what goes by time: cues, glides and undo steps. */
void session_tick(Session *session, double now_s);
void session_hear(Session *session, int slot, double value, unsigned generation);

/* Writes `address` and the formatted value to the journal, and marks the session as changed. */
PRINTF_LIKE(3) void session_note(Session *session, const char *address, const char *format, ...);
/* These write every value that is set, and those that --set names. */
void session_note_all(Session *session);
void session_note_overrides(Session *session);

/* Takes `patch` in place of the current one, with the set-up carried over. */
void session_install(Session *session, Patch *patch);
/* `folder` is as for library_find_name_or_path. A patch that cannot be read changes nothing. */
bool session_load(Session *session, const char *folder, const char *reference, Error *error);
/* With `name` NULL, under the patch's own. Logs where it went. At most once a second, so that a stuck button cannot
 * fill the disk. */
bool session_save(Session *session, const char *name, Error *error);

void session_panic(Session *session);
/* From the second tap of a run on, sets the tempo to their mean. A pause of two seconds starts a new run. */
void session_tap(Session *session);
/* A negative `step` is the one that lies on that beat. */
void session_locate(Session *session, double beat, double step);
void session_align(Session *session, double beat, double time_s);

/* Takes a signal from another nacci. */
void session_follow(Session *session, int slot, double value);
/* Lets the picture come to rest when the other nacci has gone quiet. */
void session_forget_signals(Session *session);
