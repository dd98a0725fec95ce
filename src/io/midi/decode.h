/* What MIDI's channel messages mean to the session. [session lock] */
#pragma once

#include "io/midi/message.h"
#include "session/session.h"

enum { WIDE_CONTROLS = MIDI_FINE_OFFSET };

/* A controller and the one 32 above it, which together may be one control of 14 bits. */
typedef struct {
    uint8_t coarse;
    bool has_fine;   /* It has sent a fine byte at some time. */
    bool is_waiting; /* The coarse byte has come, and the fine one may be on its way. */
    double since_s;
} WideControl;

/* The parameter that a channel's data entry sets. */
typedef struct {
    uint8_t coarse, fine;
    bool is_chosen;
} Nrpn;

/* One for each port. Starts zeroed. */
typedef struct {
    WideControl controls[MIDI_CHANNELS][WIDE_CONTROLS];
    Nrpn nrpns[MIDI_CHANNELS];
    int waiting_count;
} MidiDecoder;

/* Gives the session the signals under /midi. What no map listens to may transpose, or pick a cue. */
void midi_decode(MidiDecoder *decoder, Session *session, const MidiMessage *message);
/* Gives the session each coarse byte that no fine one has followed by `now_s`, on the machine's clock. */
void midi_decode_tick(MidiDecoder *decoder, Session *session, double now_s);
