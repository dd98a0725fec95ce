/* Turns one voice's values into notes. */
#pragma once

#include "engine/messages.h"
#include "music/scale.h"
#include "param/choices.h"
#include "param/values.h"
#include "sampled/sound.h"

/* What every voice is told at a step. */
typedef struct {
    const MusicValues *music;
    const Scale *custom_scale;
    const Sounds *sounds;
    const int *values; /* of all the voices */
    int64_t division;  /* the step's place, counted from the first bar */
    int64_t position;  /* the step's place in the sequence */
    int chord;         /* degrees by which the harmony has moved */
    bool any_solo;
} Step;

typedef enum { NOTE_HOLD, NOTE_START, NOTE_STOP } NoteAction;

typedef struct {
    NoteAction action; /* The rest is for NOTE_START. */
    Instrument instrument;
    Program program; /* of a font */
    bool is_drum;    /* It takes no notice of the scale, and rings on whatever the gate. */
    int pitch_count;
    double pitches[CHORD_MAX]; /* MIDI numbers with their fractions, or drums' keys */
    int degrees[CHORD_MAX];    /* They pick among a kit's samples. */
    double sample_root;        /* a MIDI number */
    double drum_tune;          /* in semitones */
    double velocity;           /* 0 to 1 */
    int ratchets;              /* how many times it is struck in its division */
    double length_steps;       /* of each hit; it is infinite if the hit lasts until the next */
    double humanise_time_s, humanise_level;
    uint64_t seed; /* of its unevenness */
} Note;

/* Starts zeroed. */
typedef struct {
    bool holding;
    int held_value, held_chord;
} Voice;

bool voices_have_solo(const MusicValues *music);

static inline bool voice_is_silenced(const VoiceValues *values, bool any_solo) {
    return values->mute != 0 || (any_solo && values->solo == 0);
}

/* The chord from this step on; `step->chord` is the one before. */
int voices_next_chord(const Step *step);
Note voice_step(Voice *voice, const Step *step, int index);
MusicEvent voice_start_event(const Note *note, int index);
/* Call it when the voice's note was ended from outside, so that the next step plays again whatever its value. */
void voice_forget(Voice *voice);
