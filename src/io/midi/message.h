/* MIDI 1.0 messages of up to three bytes. */
#pragma once

#include <stdint.h>

enum {
    MIDI_NOTE_OFF = 0x80,
    MIDI_NOTE_ON = 0x90,
    MIDI_AFTERTOUCH = 0xa0,
    MIDI_CONTROL = 0xb0,
    MIDI_PROGRAM = 0xc0,
    MIDI_PRESSURE = 0xd0,
    MIDI_BEND = 0xe0,
    MIDI_POSITION = 0xf2,
    MIDI_CLOCK = 0xf8,
    MIDI_START = 0xfa,
    MIDI_CONTINUE = 0xfb,
    MIDI_STOP = 0xfc,
};
enum { MIDI_CHANNELS = 16, MIDI_BEND_CENTRE = 8192, PULSES_PER_SIXTEENTH = 6, MIDI_PORT_MAX = 64 };

enum { MIDI_TOP = 127, MIDI_WIDE_TOP = 16383 };
/* These are controls. One below the first has its fine byte so much higher. */
enum {
    MIDI_FINE_OFFSET = 32,
    MIDI_DATA_ENTRY = 6,
    MIDI_NRPN_FINE = 98,
    MIDI_NRPN_COARSE,
    MIDI_RPN_FINE,
    MIDI_RPN_COARSE
};

typedef struct {
    uint8_t bytes[3];
    int count;
    double time_s; /* of its arrival, on the machine's clock */
    int port;      /* that it came through, below MIDI_PORT_MAX */
} MidiMessage;

static inline int midi_wide_value(const MidiMessage *message) {
    return message->bytes[1] | message->bytes[2] << 7;
}
