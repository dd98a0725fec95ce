/* Follows MIDI clock. A line fitted through the recent pulses gives tempo and phase, free of their jitter. [session
 * lock] */
#pragma once

#include "io/midi/message.h"
#include "session/session.h"

enum { CLOCK_WINDOW = 96 };

typedef enum {
    CLOCK_FREE, /* Pulses come with no Start, so the tempo is followed from wherever the music is. */
    CLOCK_STOPPED,
    CLOCK_ARMED, /* The next pulse starts the music. */
    CLOCK_RUNNING,
} ClockState;

/* Starts zeroed. */
typedef struct {
    ClockState state;
    int port;
    double times_s[CLOCK_WINDOW]; /* the oldest first */
    int count;
    int64_t position; /* of the next pulse */
} MidiClock;

/* `time_s` is when the message came, on the engine's clock. Other messages than the clock's are ignored. */
void midi_clock_hear(MidiClock *clock, Session *session, const MidiMessage *message, double time_s);
bool midi_clock_is_heard(const MidiClock *clock, double now_s);
