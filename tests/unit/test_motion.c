#include "support.h"

#include "base/maths.h"
#include "base/memory.h"
#include "engine/motion.h"
#include "param/lfo.h"

#include <stdlib.h>

#define ENV_TO_FOV "[map/m]\nfrom = /voice/1/env\nto = /camera/fov\nout = 0 10\n"

static Motion *motion_of(const char *text) {
    Settings *settings = settings_of(text);
    Motion *motion = motion_create(settings);
    free(settings);
    return motion;
}

static void hear_env(Motion *motion, double time_s, double level) {
    motion_hear(motion, &(Signal){time_s, SLOT_OF(signals.beat), 0});
    motion_hear(motion, &(Signal){time_s, SLOT_OF(signals.voices[0].env), level});
}

static const CameraValues *camera_at(Motion *motion, double time_s) {
    return &motion_at(motion, time_s)->picture.layer.camera;
}

static void maps_add_set_bend_and_clamp(void **state) {
    (void)state;
    static const struct {
        const char *text;
        double fov_deg;
    } CASES[] = {
        {ENV_TO_FOV, 47.5},
        {ENV_TO_FOV "mode = set\n", 2.5},
        {ENV_TO_FOV "in = 0 0.125\n", 55},
        {ENV_TO_FOV "in = 1 0\n", 52.5},
        {ENV_TO_FOV "curve = smooth\n", 46.5625},
        {ENV_TO_FOV "curve = exp\n", 45.32059},
        {ENV_TO_FOV "curve = step\n", 45},
        {ENV_TO_FOV "out = 0 4000\n", 170},
        {ENV_TO_FOV "[map/n]\nfrom = /voice/1/env\nto = /camera/fov\nout = 20 24\nmode = set\n", 23.5},
        {ENV_TO_FOV "from = /never/heard\nmode = set\n", 45},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        Motion *motion = motion_of(CASES[i].text);
        hear_env(motion, 0, 0.25);
        assert_near(camera_at(motion, 0.001)->fov_deg, CASES[i].fov_deg, 1e-4);
        motion_destroy(motion);
    }
}

static void attack_and_release_are_time_constants(void **state) {
    (void)state;
    Motion *motion = motion_of(ENV_TO_FOV "attack = 0.1\nrelease = 2\n");
    hear_env(motion, 0, 1);
    assert_near(camera_at(motion, 0.1)->fov_deg, 55 - 10 / exp(1), 1e-9);
    hear_env(motion, 10, 0);
    assert_near(camera_at(motion, 12)->fov_deg, 45 + 10 / exp(1), 1e-9);
    motion_destroy(motion);
}

static void a_change_of_spin_makes_no_jump(void **state) {
    (void)state;
    Motion *motion = motion_of("[camera]\nyaw = 0\nspin = 10\n");
    hear_env(motion, 5, 0);
    Settings *faster = settings_of("[camera]\nyaw = 0\nspin = 40\n");
    motion_set(motion, faster);
    assert_near(camera_at(motion, 5)->yaw_deg, 50, 1e-9);
    assert_near(camera_at(motion, 6)->yaw_deg, 90, 1e-9);
    free(faster);
    motion_destroy(motion);
}

static void lfos_keep_time_with_the_beat(void **state) {
    (void)state;
    static const double AT_BEATS[][4] = {[LFO_SINE] = {0.5, 1, 0.5, 0},
                                         [LFO_TRIANGLE] = {0.5, 1, 0.5, 0},
                                         [LFO_SAW] = {0, 0.25, 0.5, 0.75},
                                         [LFO_SQUARE] = {1, 1, 0, 0}};
    for (int shape = 0; shape < COUNT_OF(AT_BEATS); shape++)
        for (int beat = 0; beat < 4; beat++)
            assert_near(lfo_value(&(LfoValues){shape, 4, 0}, 0, 4e6 + beat), AT_BEATS[shape][beat], 1e-9);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(maps_add_set_bend_and_clamp),
        cmocka_unit_test(attack_and_release_are_time_constants),
        cmocka_unit_test(a_change_of_spin_makes_no_jump),
        cmocka_unit_test(lfos_keep_time_with_the_beat),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
