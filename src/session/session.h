/* The state of a running show, as every control sees it: the current patch, and all that goes beyond setting a value.
 * Its time is what session_tick is told and never a clock's, so a live show and its replay run the same code.
 * [session lock] */
#pragma once

#include "param/settings.h"
#include "patch/read.h"
#include "scene/scene_numbers.h"
#include "session/form_control.h"
#include "session/inputs.h"
#include "session/loader.h"
#include "session/setup.h"
#include "session/snapshots.h"
#include "session/undo.h"

enum { TAPS_MAX = 8 };

/* Where a set has got to. Starts zeroed. */
typedef struct {
    Patch *set;
    int current; /* counted from 0 */
    double first_beat;
    bool is_playing; /* It is false once another patch has been loaded by hand. */
    bool is_held;    /* No cue can follow this one by itself. */
} Cues;

/* A map that is being made by moving a control. Starts zeroed. */
typedef struct {
    Address target;  /* It is empty unless a control is being waited for. */
    double argument; /* for an action */
    /* The first messages from a control that was just learnt tell what kind it is. */
    Address source, map;
    double last_number, lowest, highest;
    int messages_left;
    double touch_until_s; /* Until then, the source may turn out to have been only a touch. */
} Learning;

/* What has been asked of the camera from afar, and not yet done. The window takes it, and leaves it zero. */
typedef struct {
    double right, down; /* in heights of the picture */
    double notches;
} Steering;

struct Session {
    Patch *patch;
    /* It is the patch as its file had it, which tells what a reload has edited. It is NULL if that is not known. */
    Patch *as_read;
    Setup setup;
    /* They apply to the file that the show began with, and are kept for reading it again. */
    Overrides overrides;
    bool following; /* The signals come from another nacci. */
    bool replaying; /* An event log is being played, which already holds what the controls did. */
    bool may_not_save;
    double now_s;  /* on the engine's clock */
    Signals heard; /* These are the signals of this process's own engine. */
    unsigned heard_generation;

    bool awaits_loader; /* The default font is to be read once the present load is over. */
    bool changed;       /* Something has changed since session_settings was last called. */
    unsigned layout;    /* It changes whenever the set of addresses may have changed. */
    Text *journal;      /* It gets a line for each change, and may be NULL. */

    double revision;
    unsigned loads;
    Locate locate;
    Alignment alignment;
    CueTransition cue_transition;

    FormControl form;
    Cues cues;
    unsigned sets_read; /* It changes whenever the cues' set does. */
    Inputs inputs;
    Learning learning;
    Path dropped_sound; /* Whoever runs the audio input takes it, and leaves it empty. */
    Steering steering;
    Snapshots snapshots;
    Undo undo;
    uint64_t randomisings;
    Loader loader;
    SceneNumbers scene_numbers; /* [loader thread] */
    double last_save_s;
    unsigned saves;          /* It counts those that have reached the disk. */
    double taps_s[TAPS_MAX]; /* the latest first */
    int tap_count;
    int doublings; /* It counts the tempo's doublings up and its halvings down. */
};

void session_settings(Session *session, Settings *settings);
void session_hear(Session *session, int slot, double value, unsigned generation);

/* Writes `address` and the formatted value to the journal, and marks the session as changed. */
PRINTF_LIKE(3) void session_note(Session *session, const char *address, const char *format, ...);
/* The same for a value that may need quotes. */
void session_note_text(Session *session, const char *address, const char *value);
/* The first journals every value that is set, and the second those that --set names. */
void session_note_all(Session *session);
void session_note_overrides(Session *session);

/* Makes the parts of the set-up that --set names outlast every patch. */
void session_hold_overrides(Session *session);
/* Takes `patch` in place of the current one, with the set-up carried over. */
void session_install(Session *session, Patch *patch);

/* Takes `goal`, and glides the knobs there as one undo step. */
void session_glide_to(Session *session, Patch *goal);
/* Glides to the snapshot of this number, counted from 1. */
bool session_recall(Session *session, double number, Error *error);

/* `number` counts from 1. */
bool session_go_to_section(Session *session, double number, Error *error);
/* Keeps the sections from setting this address, until session_release_knobs. */
void session_take_knob(Session *session, Ref ref);
void session_release_knobs(Session *session);

void session_panic(Session *session);
/* From the second tap of a run on, sets the tempo to their mean. A pause of two seconds starts a new run. */
void session_tap(Session *session);
/* It needs two taps. */
double session_tapped_bpm(const Session *session);
/* A `direction` of -1 halves it. */
void session_double_tempo(Session *session, int direction);
/* A negative `step` is the one that lies on that beat. */
void session_locate(Session *session, double beat, double step);
void session_align(Session *session, double beat, double time_s);

/* Takes a signal from another nacci. */
void session_follow(Session *session, int slot, double value);
/* Lets the picture come to rest when the other nacci has gone quiet. */
void session_forget_signals(Session *session);
