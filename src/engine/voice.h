/* Turns one voice's values into notes. */
#pragma once

#include "param/values.h"

typedef enum { NOTE_HOLD, NOTE_START, NOTE_STOP } NoteAction;

typedef struct {
    NoteAction action;
    int note; /* MIDI number, with NOTE_START */
} NoteEvent;

/* Starts zeroed. */
typedef struct {
    bool holding;
    int held_value;
} Voice;

/* `value` may be NOT_ENTERED. */
NoteEvent voice_step(Voice *voice, const MusicValues *music, int index, int value);

/* After its note was ended from outside, so that the next step plays again whatever its value. */
void voice_forget(Voice *voice);
