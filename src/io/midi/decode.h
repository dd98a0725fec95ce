/* What MIDI's channel messages mean to the desk. */
#pragma once

#include "io/midi/message.h"
#include "patch/desk.h"

enum { WIDE_CONTROLS = 32 };

/* Starts zeroed. */
typedef struct {
    uint8_t high_bits[MIDI_CHANNELS][WIDE_CONTROLS];
    bool is_wide[MIDI_CHANNELS][WIDE_CONTROLS]; /* it has sent low bits */
} MidiDecoder;

/* Gives the desk the signals under /midi. What no map listens to may transpose, or pick a cue. */
void midi_decode(MidiDecoder *decoder, Desk *desk, const MidiMessage *message);
