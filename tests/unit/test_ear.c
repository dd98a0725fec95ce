#include "support.h"

#include "base/maths.h"
#include "engine/ear.h"

enum { RATE_HZ = 44100 };

static void each_band_hears_its_own_at_any_volume(void **state) {
    (void)state;
    static const double HZ[] = {[EAR_BASS] = 60, [EAR_MID] = 800, [EAR_TREBLE] = 9000};
    for (int band = EAR_BASS; band <= EAR_TREBLE; band++) {
        for (int quieter = 0; quieter < 3; quieter++) {
            Ear ear = {RATE_HZ};
            for (int i = 0; i < RATE_HZ; i++)
                ear_hear(&ear, pow(0.1, quieter) * fmin(i / 2000.0, 1) * sin(TAU * HZ[band] * i / RATE_HZ));
            for (int other = EAR_LEVEL; other <= EAR_TREBLE; other++)
                assert_near(ear.signals[other], other == band || other == EAR_LEVEL, 0.15);
            assert_below(ear.signals[EAR_ONSET], 0.01);
        }
    }
}

static void hiss_is_not_made_loud(void **state) {
    (void)state;
    Ear ear = {RATE_HZ};
    uint64_t seed = 1;
    for (int i = 0; i < RATE_HZ; i++) ear_hear(&ear, 1e-4 * (random_below(&seed, 2001) / 1000.0 - 1));
    for (int i = 0; i < EAR_SIGNALS; i++) assert_below(ear.signals[i], 0.1);
}

static void each_drum_over_a_drone_is_one_onset(void **state) {
    (void)state;
    Ear ear = {RATE_HZ};
    uint64_t seed = 1;
    int onsets = 0;
    for (int i = 0; i < 8 * RATE_HZ; i++) {
        double time_s = (double)i / RATE_HZ, since_s = fmod(time_s, 0.25),
               noise = random_below(&seed, 2001) / 1000.0 - 1;
        double drum = fmod(time_s, 0.5) < 0.25 ? 0.6 * exp(-since_s / 0.1) * sin(TAU * 55 * since_s)
                                               : 0.15 * exp(-since_s / 0.03) * noise;
        if (!ear_hear(&ear, drum + 0.1 * sin(TAU * 330 * time_s)) || ear.signals[EAR_ONSET] < 1) continue;
        onsets++;
        assert_below(since_s, 0.025);
    }
    assert_int_equal(onsets, 32);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_band_hears_its_own_at_any_volume),
        cmocka_unit_test(hiss_is_not_made_loud),
        cmocka_unit_test(each_drum_over_a_drone_is_one_onset),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
