#include "support.h"

#include "base/maths.h"
#include "base/memory.h"
#include "control/dispatch.h"
#include "engine/engine.h"
#include "engine/transport.h"
#include "session/lifecycle.h"
#include "session/session.h"
#include "synth/limiter.h"

#include <stdlib.h>

enum { RATE_HZ = 48000, FRAMES = 2 * RATE_HZ };

#define BUSY                                                                                                           \
    "[transport]\nbpm = 133\nswing = 0.2\n[seq]\nsource = mobius\nvoices = 7\ndelay = 1\n[voice/*]\necho = 0.3\n"      \
    "[voice/[2-4]]\ninstrument = saw\n[map/m]\nfrom = /voice/1/env\nto = /voice/2/cutoff\nout = 0 -4000\n"             \
    "[voice/*]\nhumanise_time = 0.02\nhumanise_level = 0.2\nratchets = 1 3\n[voice/2]\nunison = 3\nglide = 0.1\n"      \
    "drive = 0.5\n[voice/3]\nchorus = 1\nduck_from = 1\n[compressor]\nratio = 4\n[master]\nfilter = 0.1\n"
#define SINE "[seq]\nvoices = 1\n[voice/1]\ninstrument = sine\noctave = 0\nsustain = 1\nreverb = 0.2\n"
#define DRONE SINE "notes = 0\n[seq]\nsource = pattern:0\n[voice/1]\n"

static void add_signal(const Signal *signal, void *sum) {
    *(double *)sum += signal->time_s + signal->slot * signal->value;
}

/* `changed`, unless NULL, takes over half way. Free the result. */
static float *render_frames(const char *text, const char *changed, int block, int frames) {
    Settings *settings = settings_of(text);
    Engine *engine = engine_create(&(EngineDesc){.rate_hz = RATE_HZ}, settings);
    float *samples = memory_alloc(2 * sizeof(float) * FRAMES);
    for (int at = 0; at < frames; at += block) {
        if (changed && at == frames / 2) {
            free(settings);
            engine_set(engine, settings = settings_of(changed));
        }
        engine_render(engine, samples + 2 * at, block < frames - at ? block : frames - at);
    }
    engine_destroy(engine);
    free(settings);
    return samples;
}

static float *render(const char *text, const char *changed, int block) {
    return render_frames(text, changed, block, FRAMES);
}

static double peak_of(const float *samples, int from, int to) {
    double peak = 0;
    for (int i = 2 * from; i < 2 * to; i++) {
        assert_true(isfinite(samples[i]));
        peak = fmax(peak, fabsf(samples[i]));
    }
    return peak;
}

/* The second difference, which a low sine barely has and a step has in full. */
static double roughness_until(const float *samples, int frames) {
    float largest = 0;
    for (int i = 4; i < 2 * frames; i++)
        largest = fmaxf(largest, fabsf(samples[i] - 2 * samples[i - 2] + samples[i - 4]));
    return largest / peak_of(samples, 0, frames);
}

static double roughness_of(const float *samples) {
    return roughness_until(samples, FRAMES);
}

static void the_block_size_does_not_matter(void **state) {
    (void)state;
    static const int BLOCKS[] = {1, 37, 64, 441, 4096};
    float *whole = render(BUSY, NULL, FRAMES);
    assert_below(0.1, peak_of(whole, 0, FRAMES));
    for (int i = 0; i < COUNT_OF(BLOCKS); i++) {
        float *cut = render(BUSY, NULL, BLOCKS[i]);
        assert_memory_equal(cut, whole, 2 * sizeof(float) * FRAMES);
        free(cut);
    }
    free(whole);
}

static void a_silent_engine_sends_the_same_signals(void **state) {
    (void)state;
    Settings *settings = settings_of(BUSY);
    double sums[2] = {0};
    for (int silent = 0; silent < 2; silent++) {
        Engine *engine = engine_create(&(EngineDesc){RATE_HZ, silent, add_signal, &sums[silent]}, settings);
        engine_render(engine, NULL, FRAMES);
        engine_destroy(engine);
    }
    assert_below(1, sums[0]);
    assert_near(sums[1], sums[0], 0);
    free(settings);
}

static void steps_stay_on_their_samples_for_a_day(void **state) {
    (void)state;
    Transport transport = transport_start(44100, &(TransportValues){133, 1, 4, 4, 0.25});
    for (int64_t step = 0; step < 800000; step++, transport_take_step(&transport))
        assert_near((double)transport_next_step_frame(&transport),
                    ((double)step + (step % 2 ? 0.25 : 0)) * 44100 * 15 / 133, 0.501);
}

static void a_note_begins_on_its_sample(void **state) {
    (void)state;
    float *samples = render(SINE "notes = - 0\n[transport]\nbpm = 100\n", NULL, 500);
    assert_below(peak_of(samples, 0, 7200), 1e-9);
    assert_below(1e-6, peak_of(samples, 7200, 7204));
    free(samples);
}

static void notes_do_not_click(void **state) {
    (void)state;
    float *samples = render(SINE "trigger = every\nrelease = 3\n[transport]\nbpm = 700\n", NULL, 500);
    assert_below(roughness_of(samples), 0.002);
    free(samples);
}

static void knobs_do_not_click(void **state) {
    (void)state;
    static const char *const MOVES[] = {
        DRONE "gain = 0",
        DRONE "pan = 1",
        DRONE "mute = on",
        DRONE "cutoff = 20",
        DRONE "reverb = 1",
        DRONE "echo = 1",
        DRONE "resonance = 1",
        DRONE "sustain = 0\ndecay = 0.05",
        DRONE "[master]\ngain = 8",
        DRONE "[transport]\nplay = off",
        DRONE "[reverb]\ndecay = 0.1",
    };
    float *steady = render(DRONE, NULL, 500);
    for (int i = 0; i < COUNT_OF(MOVES); i++) {
        float *samples = render(DRONE, MOVES[i], 500);
        assert_memory_not_equal(samples, steady, 2 * sizeof(float) * FRAMES);
        if (roughness_of(samples) > 0.002) fail_msg("%g in\n%s", roughness_of(samples), MOVES[i]);
        free(samples);
    }
    free(steady);
}

static void the_mix_turns_on_and_off_without_a_click(void **state) {
    (void)state;
    enum { SHORT = 30000 };
#define DUCKED DRONE "[seq]\nvoices = 2\n[voice/2]\ngain = 0\ntrigger = every\n[voice/1]\n"
    static const char *const PAIRS[][2] = {
        {DRONE, DRONE "filter = highpass"},
        {DRONE "filter = highpass", DRONE "filter = bandpass"},
        {DRONE, DRONE "drive = 0.3"},
        {DRONE "drive = 0.01", DRONE "drive = 0.3"},
        {DRONE, DRONE "chorus = 1"},
        {DRONE "unison = 4\nwidth = 0", DRONE "unison = 4\nwidth = 1"},
        {DRONE "unison = 4\ndetune = 0", DRONE "unison = 4\ndetune = 100"},
        {DRONE "trigger = every\ndrive = 0.2", DRONE "trigger = every\ndrive = 0.2\nunison = 7"},
        {DUCKED, DUCKED "duck_from = 2\nduck = 1"},
        {DUCKED "duck_from = 2\nduck = 0", DUCKED "duck_from = 2\nduck = 1\nduck_release = 8"},
        {DRONE, DRONE "[compressor]\nratio = 20\nthreshold = -60\nattack = 0.001"},
        {DRONE "[compressor]\nratio = 20\nthreshold = 0", DRONE "[compressor]\nratio = 20\nthreshold = -60"},
        {DRONE "gain = 0.05", DRONE "gain = 0.05\n[compressor]\nmakeup = 24"},
        {DRONE, DRONE "[master]\nfilter = -1"},
        {DRONE, DRONE "[master]\nfilter = 1"},
        {DRONE "[master]\nfilter = -1", DRONE "[master]\nfilter = 1\nresonance = 1"},
    };
    for (int i = 0; i < 2 * COUNT_OF(PAIRS); i++) {
        const char *before = PAIRS[i / 2][i % 2], *after = PAIRS[i / 2][1 - i % 2];
        float *steady = render_frames(before, NULL, 500, SHORT * 2 / 3),
              *samples = render_frames(before, after, 500, SHORT);
        assert_memory_not_equal(samples, steady, 2 * sizeof(float) * SHORT * 2 / 3);
        double roughness = roughness_until(samples, SHORT);
        if (roughness > 0.002) fail_msg("%g from\n%s\nto\n%s", roughness, before, after);
        free(steady);
        free(samples);
    }
}

typedef struct {
    double last_s;
    int notes;
} Heard;

static void hear_in_order(const Signal *signal, void *context) {
    Heard *heard = context;
    assert_true(signal->time_s >= heard->last_s);
    heard->last_s = signal->time_s;
    heard->notes += signal->slot == SLOT_OF(signals.voices[0].note);
}

static void ratchets_are_signalled_in_order_until_they_are_stopped(void **state) {
    (void)state;
#define ROLL "[voice/*]\ntrigger = every\nratchets = 8\ndivision = 8\nhumanise_time = 0.01\n"
    static const char *const CHANGES[] = {ROLL, ROLL "mute = on", ROLL "[transport]\nplay = off"};
    for (int i = 0; i < COUNT_OF(CHANGES); i++) {
        Settings *before = settings_of(ROLL), *after = settings_of(CHANGES[i]);
        Heard heard = {0};
        Engine *engine = engine_create(&(EngineDesc){RATE_HZ, true, hear_in_order, &heard}, before);
        engine_render(engine, NULL, 15000);
        engine_set(engine, after);
        engine_render(engine, NULL, 30000);
        assert_int_equal(heard.notes, i == 0 ? 8 : 3);
        engine_destroy(engine);
        free(before);
        free(after);
    }
}

static void keep_first_high_note(const MusicEvent *event, void *beat) {
    if (event->kind == EVENT_NOTE_START && event->pitches[0] > 80 && *(double *)beat == 0)
        *(double *)beat = event->beat;
}

static void changes_wait_for_the_beat_or_the_bar(void **state) {
    (void)state;
    static const char *const CHANGES[] = {DRONE "trigger = every\nnotes = 0 28\noctave = 4\n",
                                          DRONE "trigger = every\nnotes = 0 28\n[seq]\nsource = pattern:1\n"};
    static const double BEATS[] = {[QUANTISE_OFF] = 1.25, [QUANTISE_BEAT] = 2, [QUANTISE_BAR] = 4};
    for (int i = 0; i < COUNT_OF(BEATS) * COUNT_OF(CHANGES); i++) {
        double beat = 0;
        Settings *before = settings_of(DRONE "trigger = every\nnotes = 0 28\n"), *after = settings_of(CHANGES[i / 3]);
        before->values.music.transport.quantise = after->values.music.transport.quantise = i % 3;
        Engine *engine = engine_create(&(EngineDesc){RATE_HZ, true, NULL, &beat, keep_first_high_note}, before);
        engine_render(engine, NULL, 26000);
        engine_set(engine, after);
        engine_render(engine, NULL, FRAMES);
        assert_near(beat, BEATS[i % 3], 1e-9);
        engine_destroy(engine);
        free(before);
        free(after);
    }
}

static void taps_set_the_tempo(void **state) {
    (void)state;
    static const double TAPS_S[] = {10, 10.2, 20, 20.61, 20.62, 21.19, 21.8};
    Session *session = session_of("");
    for (int i = 0; i < COUNT_OF(TAPS_S); i++) {
        dispatch_tick(session, TAPS_S[i]);
        session_tap(session);
    }
    assert_string_equal(value_at(session->patch, "/transport/bpm"), "100");
    session_destroy(session);
}

static void the_limiter_holds_the_loudest_patch(void **state) {
    (void)state;
    float *samples = render("[seq]\nvoices = 64\n[master]\ngain = 8\n[voice/*]\ninstrument = saw\ngain = 8\n"
                            "resonance = 1\nsweep = 8\ncutoff = 100\nreverb = 1\necho = 1\n[echo]\nfeedback = 0.95\n",
                            NULL, 500);
    assert_near(peak_of(samples, 0, FRAMES), LIMITER_CEILING, 1e-3);
    free(samples);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_block_size_does_not_matter),
        cmocka_unit_test(a_silent_engine_sends_the_same_signals),
        cmocka_unit_test(steps_stay_on_their_samples_for_a_day),
        cmocka_unit_test(a_note_begins_on_its_sample),
        cmocka_unit_test(notes_do_not_click),
        cmocka_unit_test(knobs_do_not_click),
        cmocka_unit_test(the_mix_turns_on_and_off_without_a_click),
        cmocka_unit_test(ratchets_are_signalled_in_order_until_they_are_stopped),
        cmocka_unit_test(changes_wait_for_the_beat_or_the_bar),
        cmocka_unit_test(taps_set_the_tempo),
        cmocka_unit_test(the_limiter_holds_the_loudest_patch),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
