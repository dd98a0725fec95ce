/* A session and an engine, with a sound card's buffer between them, follow a clock whose pulses come early and late. */
#include "support.h"

#include "base/memory.h"
#include "control/dispatch.h"
#include "engine/engine.h"
#include "io/sync/midi_clock.h"
#include "session/lifecycle.h"

#include <math.h>
#include <stdlib.h>

enum { RATE_HZ = 48000, STEPS_MAX = 1024 };
static const double BUFFER_S = 0.08, JITTER_S = 0.005;

typedef struct {
    Session *session;
    Settings settings;
    Engine *engine;
    MidiClock clock;
    uint64_t seed;
    double now_s;
    double step_times_s[STEPS_MAX];
    int first_step; /* since it was last set to -1 */
} Follower;

static void take_signal(const Signal *signal, void *context) {
    Follower *follower = context;
    if (signal->slot == SLOT_OF(signals.song_beat))
        follower->session->heard.song_beat =
            signal->value - BUFFER_S * follower->session->patch->values.music.transport.bpm / 60;
    if (signal->slot != SLOT_OF(signals.step) || signal->value >= STEPS_MAX) return;
    follower->step_times_s[(int)signal->value] = signal->time_s;
    if (follower->first_step < 0) follower->first_step = (int)signal->value;
}

static Follower *follower_of(const char *patch) {
    Follower *follower = memory_alloc(sizeof *follower);
    follower->session = session_of(patch);
    session_settings(follower->session, &follower->settings);
    follower->engine = engine_create(&(EngineDesc){RATE_HZ, true, take_signal, follower}, &follower->settings);
    return follower;
}

static void follower_free(Follower *follower) {
    engine_destroy(follower->engine);
    session_destroy(follower->session);
    free(follower);
}

static void send_at(Follower *follower, double time_s, int status, int position) {
    while (engine_next_block_s(follower->engine) < time_s + BUFFER_S) engine_run_block(follower->engine);
    dispatch_tick(follower->session, time_s);
    midi_clock_hear(&follower->clock, follower->session,
                    &(MidiMessage){{(uint8_t)status, (uint8_t)(position & 127), (uint8_t)(position >> 7)}}, time_s);
    session_settings(follower->session, &follower->settings);
    engine_set(follower->engine, &follower->settings);
}

/* Returns when the first pulse was due. */
static double send_steps(Follower *follower, int steps, double bpm) {
    double start_s = follower->now_s;
    for (int pulse = 0; pulse < steps * PULSES_PER_SIXTEENTH; pulse++) {
        send_at(follower, follower->now_s + JITTER_S * (random_below(&follower->seed, 2001) / 1000.0 - 1), MIDI_CLOCK,
                0);
        follower->now_s += 60 / bpm / PULSES_PER_BEAT;
    }
    return start_s;
}

static double mean_error_s(const Follower *follower, int first, int from, int to, double start_s, double bpm) {
    double sum = 0;
    for (int step = from; step < to; step++)
        sum += fabs(follower->step_times_s[step] - start_s - (step - first) * 15 / bpm);
    return sum / (to - from);
}

static void it_comes_in_on_the_beat_and_holds_it(void **state) {
    (void)state;
    static const double TEMPOS[] = {70, 124, 174};
    for (int i = 0; i < COUNT_OF(TEMPOS); i++) {
        Follower *follower = follower_of("[sync]\nfollow = midi\n[transport]\nbpm = 96\n");
        send_at(follower, follower->now_s = 3.21, MIDI_START, 0);
        follower->first_step = -1;
        double start_s = send_steps(follower, 256, TEMPOS[i]),
               error_s = mean_error_s(follower, 0, 4, 256, start_s, TEMPOS[i]);
        print_message("at %g bpm: %.2f ms from the clock on average\n", TEMPOS[i], 1000 * error_s);
        assert_int_equal(follower->first_step, 0);
        assert_near(follower->step_times_s[0], start_s, BUFFER_S + 2 * JITTER_S);
        assert_below(error_s, 0.002);
        assert_near(number_at(follower->session, "/transport/bpm"), TEMPOS[i], 0.005 * TEMPOS[i]);
        follower_free(follower);
    }
}

static void it_stops_and_continues_from_a_song_position(void **state) {
    (void)state;
    Follower *follower = follower_of("[sync]\nfollow = midi\n[seq]\nvoices = 64\n[transport]\nquantise = bar\n");
    send_at(follower, follower->now_s = 1, MIDI_START, 0);
    send_steps(follower, 18, 120);
    send_at(follower, follower->now_s, MIDI_STOP, 0);
    follower->first_step = -1;
    send_steps(follower, 9, 120);
    assert_int_equal(follower->first_step, -1);
    send_at(follower, follower->now_s, MIDI_CONTINUE, 0);
    double start_s = send_steps(follower, 32, 120);
    assert_int_equal(follower->first_step, 18);
    assert_below(mean_error_s(follower, 18, 22, 50, start_s, 120), 0.005);
    send_at(follower, follower->now_s, MIDI_STOP, 0);
    send_at(follower, follower->now_s + 1, MIDI_POSITION, 801);
    send_at(follower, follower->now_s += 2, MIDI_CONTINUE, 0);
    start_s = send_steps(follower, 32, 120);
    assert_below(mean_error_s(follower, 801, 805, 833, start_s, 120), 0.005);
    follower_free(follower);
}

static void it_follows_a_change_of_tempo(void **state) {
    (void)state;
    Follower *follower = follower_of("[sync]\nfollow = midi\n");
    send_at(follower, follower->now_s = 1, MIDI_START, 0);
    send_steps(follower, 64, 120);
    double start_s = send_steps(follower, 64, 140);
    assert_below(mean_error_s(follower, 64, 72, 128, start_s, 140), 0.005);
    follower_free(follower);
}

static void with_no_start_it_takes_the_tempo_and_plays_on(void **state) {
    (void)state;
    Follower *follower = follower_of("[sync]\nfollow = midi\n");
    follower->now_s = 2;
    send_steps(follower, 64, 100);
    /* The clock begins at step 16, and by step 20 the steps have its length. */
    for (int step = 1; step < 70; step++) {
        double length_s = follower->step_times_s[step] - follower->step_times_s[step - 1];
        if (step <= 16)
            assert_near(length_s, 0.125, 1e-9);
        else
            assert_near(length_s, 0.15, step < 20 ? 0.025 : JITTER_S);
    }
    assert_near(follower->step_times_s[70] - follower->step_times_s[50], 20 * 0.15, 0.005);
    follower_free(follower);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_comes_in_on_the_beat_and_holds_it),
        cmocka_unit_test(it_stops_and_continues_from_a_song_position),
        cmocka_unit_test(it_follows_a_change_of_tempo),
        cmocka_unit_test(with_no_start_it_takes_the_tempo_and_plays_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
