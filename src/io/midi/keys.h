/* The MIDI keys that play a note or a chord. */
#pragma once

#include "engine/messages.h"

typedef struct {
    int count;
    int at[CHORD_MAX];
} MidiKeys;

/* Each pitch gets the key that is nearest on a channel that is bent by so many semitones. No key is listed twice. */
MidiKeys midi_keys_of(const MusicEvent *note, double bend_semitones);
