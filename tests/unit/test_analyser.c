#include "support.h"

#include "base/maths.h"
#include "hearing/analyser.h"

enum { RATE_HZ = 44100 };

static void each_band_hears_its_own_at_any_volume(void **state) {
    (void)state;
    static const double HZ[] = {[ANALYSER_BASS] = 60, [ANALYSER_MID] = 800, [ANALYSER_TREBLE] = 9000};
    for (int band = ANALYSER_BASS; band <= ANALYSER_TREBLE; band++) {
        for (int quieter = 0; quieter < 3; quieter++) {
            Analyser *analyser = analyser_create(RATE_HZ);
            for (int i = 0; i < RATE_HZ; i++)
                analyser_feed(analyser, pow(0.1, quieter) * fmin(i / 2000.0, 1) * sin(TAU * HZ[band] * i / RATE_HZ));
            for (int other = ANALYSER_LEVEL; other <= ANALYSER_TREBLE; other++)
                assert_near(analyser->signals[other], other == band || other == ANALYSER_LEVEL, 0.15);
            assert_below(analyser->signals[ANALYSER_ONSET], 0.01);
            analyser_destroy(analyser);
        }
    }
}

static void hiss_is_not_made_loud(void **state) {
    (void)state;
    Analyser *analyser = analyser_create(RATE_HZ);
    uint64_t seed = 1;
    for (int i = 0; i < RATE_HZ; i++) analyser_feed(analyser, 1e-4 * (random_below(&seed, 2001) / 1000.0 - 1));
    for (int i = 0; i < ANALYSER_SIGNALS; i++) assert_below(analyser->signals[i], 0.1);
    analyser_destroy(analyser);
}

static void each_drum_over_a_drone_is_one_onset(void **state) {
    (void)state;
    Analyser *analyser = analyser_create(RATE_HZ);
    uint64_t seed = 1;
    int onsets = 0;
    for (int i = 0; i < 8 * RATE_HZ; i++) {
        double time_s = (double)i / RATE_HZ, since_s = fmod(time_s, 0.25),
               noise = random_below(&seed, 2001) / 1000.0 - 1;
        double drum = fmod(time_s, 0.5) < 0.25 ? 0.6 * exp(-since_s / 0.1) * sin(TAU * 55 * since_s)
                                               : 0.15 * exp(-since_s / 0.03) * noise;
        if (!analyser_feed(analyser, drum + 0.1 * sin(TAU * 330 * time_s)) || analyser->signals[ANALYSER_ONSET] < 1)
            continue;
        onsets++;
        assert_below(since_s, 0.025);
    }
    assert_int_equal(onsets, 32);
    analyser_destroy(analyser);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_band_hears_its_own_at_any_volume),
        cmocka_unit_test(hiss_is_not_made_loud),
        cmocka_unit_test(each_drum_over_a_drone_is_one_onset),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
