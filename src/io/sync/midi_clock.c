#include "io/sync/midi_clock.h"

#include "engine/messages.h"

#include <math.h>
#include <string.h>

/* This is longer than the gap between pulses at any tempo above 5 bpm. */
static const double SILENCE_S = 0.5;
/* If the last few pulses are off the line by more than this on average, the tempo has changed. */
static const double CHANGE_S = 0.006;
enum { RECENT = 8, LEAST_TO_FIT = 3 };

typedef struct {
    double last_s, period_s;
} Line;

bool midi_clock_is_heard(const MidiClock *clock, double now_s) {
    return clock->count > 0 && now_s - clock->times_s[clock->count - 1] < SILENCE_S;
}

static void keep_last(MidiClock *clock, int count) {
    memmove(clock->times_s, clock->times_s + clock->count - count, (size_t)count * sizeof(double));
    clock->count = count;
}

/* Fits a line through `count` pulses by least squares. */
static Line fit(const double *times_s, int count) {
    double middle = (count - 1) / 2.0, mean_s = 0, moment = 0, spread = 0;
    for (int i = 0; i < count; i++) {
        mean_s += (times_s[i] - times_s[0]) / count;
        moment += (i - middle) * (times_s[i] - times_s[0]);
        spread += (i - middle) * (i - middle);
    }
    return (Line){times_s[0] + mean_s + middle * moment / spread, moment / spread};
}

/* The errors must all lie to one side, so that one late burst is not taken for a change. */
static bool has_tempo_changed(const MidiClock *clock) {
    int older = clock->count - RECENT, late = 0;
    if (older < 2 * RECENT) return false;
    Line line = fit(clock->times_s, older);
    double error_s = 0;
    for (int i = 0; i < RECENT; i++) {
        double off_s = clock->times_s[older + i] - line.last_s - (i + 1) * line.period_s;
        error_s += off_s / RECENT;
        late += off_s > 0;
    }
    return fabs(error_s) > CHANGE_S && late % RECENT == 0;
}

static void add_pulse(MidiClock *clock, double time_s) {
    if (clock->count == CLOCK_WINDOW) keep_last(clock, CLOCK_WINDOW - 1);
    clock->times_s[clock->count++] = time_s;
    if (has_tempo_changed(clock)) keep_last(clock, RECENT);
}

static void hear_pulse(MidiClock *clock, Session *session, double time_s) {
    Patch *patch = session->patch;
    bool is_fresh = !midi_clock_is_heard(clock, time_s), starts = clock->state == CLOCK_ARMED;
    if (is_fresh) clock->count = 0;
    if (is_fresh && clock->state == CLOCK_RUNNING) clock->state = CLOCK_FREE;
    add_pulse(clock, time_s);
    if (clock->state == CLOCK_STOPPED) return;
    if (starts) {
        clock->state = CLOCK_RUNNING;
        patch_set_at(patch, "/transport/play", 1);
        session_locate(session, (double)clock->position / PULSES_PER_BEAT, -1);
    }
    /* With no Start to count from, the music is kept on whichever pulse it is nearest to. */
    if (clock->state == CLOCK_FREE && (clock->count <= LEAST_TO_FIT ||
                                       fabs(session->heard.song_beat - (double)clock->position / PULSES_PER_BEAT) > 1))
        clock->position =
            llround((session->heard.song_beat + (time_s - session->now_s) * patch->values.music.transport.bpm / 60) *
                    PULSES_PER_BEAT);
    int64_t pulse = clock->position++;
    if (!starts && clock->count > PULSES_PER_BEAT && pulse % PULSES_PER_SIXTEENTH != 0) return;
    Line line = clock->count >= LEAST_TO_FIT ? fit(clock->times_s, clock->count) : (Line){time_s, 0};
    if (line.period_s > 0) patch_set_at(patch, "/transport/bpm", round(6000 / (PULSES_PER_BEAT * line.period_s)) / 100);
    session_align(session, (double)pulse / PULSES_PER_BEAT, line.last_s);
}

/* Where pulses paused between Stop and Start, even briefly, those before say nothing of the phase. */
static void arm(MidiClock *clock) {
    clock->state = CLOCK_ARMED;
    clock->count = 0;
}

void midi_clock_hear(MidiClock *clock, Session *session, const MidiMessage *message, double time_s) {
    if (message->bytes[0] < MIDI_POSITION || (message->port != clock->port && midi_clock_is_heard(clock, time_s)))
        return;
    clock->port = message->port;
    switch (message->bytes[0]) {
    case MIDI_CLOCK: hear_pulse(clock, session, time_s); break;
    case MIDI_START:
        clock->position = 0;
        arm(clock);
        break;
    case MIDI_CONTINUE: arm(clock); break;
    case MIDI_STOP:
        clock->state = CLOCK_STOPPED;
        patch_set_at(session->patch, "/transport/play", 0);
        break;
    case MIDI_POSITION:
        clock->position = (int64_t)PULSES_PER_SIXTEENTH * midi_wide_value(message);
        if (clock->state == CLOCK_RUNNING) clock->state = CLOCK_ARMED;
        if (clock->state == CLOCK_FREE) clock->state = CLOCK_STOPPED;
        break;
    default: break;
    }
}
