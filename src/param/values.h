/* Where every addressed value lives. Values holds nothing but doubles, so the table can reach any of them by number
 * (its slot) while the code that uses them goes by name. table.c says what each one means. */
#pragma once

#include "param/music_values.h"
#include "param/picture_values.h"

#include <stddef.h>

enum { MAP_MAX = 128, TEXT_BYTES = 512, CUE_MAX = 256, SNAPSHOT_MAX = 8 };
enum { FORM_SECTION_MAX = 32, SECTION_NAME_BYTES = 64, SECTION_KNOBS_BYTES = 4000 };

/* `-` in a list of notes, and `auto` where a number may be left to the program. Both lie outside every legal range. */
#define VALUE_REST (-1e300)
#define VALUE_AUTO (-2e300)

typedef struct {
    double value, sum, note, env;
} VoiceSignals;

typedef struct {
    double beat, step;
    double voice_count; /* It has no address, and tells /step how many values to carry. */
    /* These three have no address either. This goes on counting where a cue starts `beat` again. */
    double song_beat;
    double fade;                      /* from the last cue to this one, 0 to 1 */
    double revision;                  /* of the settings in force */
    double section, previous_section; /* Their numbers count from 1, and 0 is none. */
    double section_progress;
    /* These two have no address: how far the form has come by its own order, and whether this is the last section of a
     * piece that ends. */
    double form_beat, is_last_section;
    double lfos[LFO_MAX];
    VoiceSignals voices[VOICE_MAX];
} Signals;

typedef struct {
    double in[2], out[2];
    double mode, curve, attack_s, release_s;
    double received;  /* the last number sent to a foreign `from` address; NaN before the first */
    double knob_left; /* where a pickup last left its knob */
} MapValues;

typedef struct {
    double bars, fade_bars;
} CueValues;

typedef struct {
    double bars, glide_bars;
} SectionTimes;

typedef struct {
    SectionTimes sections[FORM_SECTION_MAX];
    double length, loop, hold, yields;
} FormValues;

/* How the show is played and connected. */
typedef struct {
    double cues_run, cues_loop;
    double snapshot_glide_s, snapshot_from, snapshot_to, snapshot_morph;
    double keyboard, program;
    double follow, send_clock;
    double picture_latency_s, sync_latency_s;
    double thru;
} SetupValues;

typedef struct {
    Signals signals; /* first, so that a signal's slot is the same in Signals as in Values */
    MusicValues music;
    PictureValues picture;
    MapValues maps[MAP_MAX];
    CueValues cues[CUE_MAX];
    SetupValues setup;
    FormValues form;
} Values;

/* The values that are words rather than numbers. */
typedef struct {
    char name[TEXT_BYTES], from[TEXT_BYTES], to[TEXT_BYTES];
} MapTexts;

typedef struct {
    char patch[TEXT_BYTES], transition[TEXT_BYTES];
} CueTexts;

typedef struct {
    char name[SECTION_NAME_BYTES], knobs[SECTION_KNOBS_BYTES];
} SectionTexts;

typedef struct {
    char name[SECTION_NAME_BYTES];
} MacroTexts;

typedef struct {
    char title[TEXT_BYTES], description[TEXT_BYTES];
    int map_count;
    MapTexts maps[MAP_MAX];
    CueTexts cues[CUE_MAX];
    SectionTexts sections[FORM_SECTION_MAX];
    MacroTexts macros[MACRO_MAX];
    char order[TEXT_BYTES];
} Texts;

#define SLOTS_IN(type) ((int)(sizeof(type) / sizeof(double)))
#define SLOT_OF(field) ((int)(offsetof(Values, field) / sizeof(double)))

/* `block` is a Values, or a Signals for a signal's slot. */
static inline double *slot_at(void *block, int slot) {
    return (double *)block + slot;
}

static inline double slot_value(const void *block, int slot) {
    return ((const double *)block)[slot];
}

static inline bool slot_is_signal(int slot) {
    return slot < SLOTS_IN(Signals);
}

static inline bool slot_is_music(int slot) {
    return slot >= SLOT_OF(music) && slot < SLOT_OF(picture);
}
