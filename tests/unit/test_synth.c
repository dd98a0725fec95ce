#include "support.h"

#include "base/maths.h"
#include "base/memory.h"
#include "engine/engine.h"
#include "synth/limiter.h"

#include <fenv.h>
#include <stdlib.h>

static const double RATES_HZ[] = {44100, 48000, 96000};

/* Frees the settings. Free the result. */
static float *render(Settings *settings, double rate_hz, int frames) {
    Engine *engine = engine_create(&(EngineDesc){.rate_hz = rate_hz}, settings);
    float *samples = memory_alloc(2 * sizeof(float) * (size_t)frames);
    engine_render(engine, samples, frames);
    engine_destroy(engine);
    free(settings);
    return samples;
}

static void pitch_is_the_same_at_every_rate(void **state) {
    (void)state;
    for (int i = 0; i < COUNT_OF(RATES_HZ); i++) {
        int frames = (int)RATES_HZ[i], crossings = 0;
        float *samples = render(settings_of("[seq]\nvoices = 1\nsource = pattern:0\n[music]\nroot = A6\n[voice/1]\n"
                                            "instrument = triangle\noctave = 0\nreverb = 0\n"),
                                RATES_HZ[i], 2 * frames);
        for (int frame = frames; frame < 2 * frames; frame++)
            crossings += (samples[2 * frame - 2] < 0) != (samples[2 * frame] < 0);
        assert_near(crossings, 2 * 1760, 1);
        free(samples);
    }
}

typedef struct {
    Patch *patch;
    uint64_t seed;
} Extremes;

static void take_an_extreme(Ref ref, void *context) {
    Extremes *job = context;
    if (!ref_is_scalar(ref) || !slot_is_music(ref_slot(ref)) || ref.param->type == TYPE_BOOLEAN) return;
    Range range = param_limits(ref.param).range;
    double number = random_below(&job->seed, 2) ? range.low : range.high;
    if (ref.param->choices) number = random_below(&job->seed, (uint32_t)range.high + 1);
    if (ref_slot(ref) != SLOT_OF(music.position) && random_below(&job->seed, 4) > 0)
        patch_set_numbers(job->patch, ref, &number);
}

static void no_extreme_makes_a_nan_or_a_blast(void **state) {
    (void)state;
    int loud = 0;
    for (uint64_t seed = 1; seed <= 48; seed++) {
        Patch *patch = patch_of("[voice/*]\ntrigger = every\n");
        Space space = patch_space(patch);
        space_visit_all(&space, take_an_extreme, &(Extremes){patch, seed});
        enum { FRAMES = 16000 };
        float *samples = render(settings_for(patch), RATES_HZ[seed % 3], FRAMES);
        double peak = 0;
        for (int i = 0; i < 2 * FRAMES; i++) {
            assert_near(samples[i], 0, LIMITER_CEILING + 1e-5);
            peak = fmax(peak, samples[i]);
        }
        loud += peak > 0.05;
        free(samples);
    }
    assert_true(loud > 8);
}

/* Frees the settings. */
static void assert_dies_away_cleanly(Settings *settings, const char *what) {
    feclearexcept(FE_UNDERFLOW);
    float *samples = render(settings, 48000, 6 * 48000);
    if (fetestexcept(FE_UNDERFLOW)) fail_msg("%s", what);
    float first_peak = 0, last_peak = 0;
    for (int i = 0; i < 48000; i++) {
        first_peak = fmaxf(first_peak, fabsf(samples[i]));
        last_peak = fmaxf(last_peak, fabsf(samples[11 * 48000 + i]));
    }
    assert_below(0.01, first_peak);
    assert_below(last_peak, 1e-4 * first_peak);
    free(samples);
}

#define FADING                                                                                                         \
    "[seq]\nvoices = 1\nsource = pattern:0\n[echo]\nbeats = 0.01\n[reverb]\ndecay = 0.1\n[voice/1]\nsustain = "        \
    "0\ndecay = 3\necho = 1\n"

static void tails_never_turn_denormal(void **state) {
    (void)state;
    for (int instrument = 0; instrument < INSTRUMENT_CHOICES.count; instrument++) {
        Settings *settings = settings_of(FADING);
        settings->values.music.voices[0].instrument = instrument;
        assert_dies_away_cleanly(settings, choice_name(&INSTRUMENT_CHOICES, instrument));
    }
    static const char *const MIXES[] = {FADING "filter = highpass", FADING "drive = 0.01\nunison = 2",
                                        FADING "cutoff = 100", FADING "chorus = 0.5\nduck_from = 1",
                                        FADING "[compressor]\nratio = 2\n[master]\nfilter = 0.2"};
    for (int i = 0; i < COUNT_OF(MIXES); i++) assert_dies_away_cleanly(settings_of(MIXES[i]), MIXES[i]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pitch_is_the_same_at_every_rate),
        cmocka_unit_test(no_extreme_makes_a_nan_or_a_blast),
        cmocka_unit_test(tails_never_turn_denormal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
