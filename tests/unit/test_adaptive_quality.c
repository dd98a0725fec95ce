#include "support.h"

#include "render/adaptive_quality.h"

static const Size FULL = {1920, 1080};
static const double BUDGET_S = 0.016;

/* What a frame costs: at full size with everything on, whatever its size, and the share of the first for shadows. */
typedef struct {
    double full_s, fixed_s, shadows_share;
    bool is_plane; /* It has no use for extra rays. */
} Machine;

typedef struct {
    int changes, frames_reduced, least_height;
} Run;

static double cost_on(Machine machine, const AdaptiveQuality *adaptive) {
    Size size = adaptive_quality_size(adaptive, FULL);
    double pixels = (double)size.width * size.height / FULL.width / FULL.height;
    if (machine.is_plane && pixels > 1) pixels = 1;
    if (adaptive_quality_gives_up(adaptive, EXTRA_SHADOWS)) pixels *= 1 - machine.shadows_share;
    return machine.fixed_s + machine.full_s * pixels;
}

/* Its frames vary by a tenth, with one stall in fifty. */
static Run run(AdaptiveQuality *adaptive, Machine machine, int frames) {
    uint64_t seed = 5;
    Run result = {.least_height = FULL.height};
    for (int frame = 0; frame < frames; frame++) {
        int level = adaptive->level;
        double luck = frame % 50 == 49 ? 6 : 0.95 + random_below(&seed, 100) / 1000.0;
        adaptive_quality_measure(adaptive, (FrameCost){luck * cost_on(machine, adaptive)}, BUDGET_S, FULL);
        int height = adaptive_quality_size(adaptive, FULL).height;
        result.changes += level != adaptive->level;
        result.frames_reduced += height < FULL.height;
        if (height < result.least_height) result.least_height = height;
    }
    return result;
}

static void it_settles_within_the_budget_and_stays(void **state) {
    (void)state;
    AdaptiveQuality adaptive = {0};
    Machine machine = {0.2};
    run(&adaptive, machine, 10);
    assert_near(cost_on(machine, &adaptive), 0.8 * BUDGET_S, 0.2 * BUDGET_S);
    assert_int_equal(run(&adaptive, machine, 2000).changes, 0);
}

static void it_returns_to_full_size_when_there_is_room(void **state) {
    (void)state;
    AdaptiveQuality adaptive = {0};
    run(&adaptive, (Machine){2, .shadows_share = 0.3}, 10);
    run(&adaptive, (Machine){0.005}, 300);
    assert_in_range(adaptive_quality_size(&adaptive, FULL).width, FULL.width, 2 * FULL.width);
    assert_false(adaptive_quality_gives_up(&adaptive, EXTRA_REFLECTIONS));
}

static void a_strong_gpu_traces_four_times_a_side_and_a_cpu_twice(void **state) {
    (void)state;
    AdaptiveQuality adaptive = {0};
    run(&adaptive, (Machine){0.0005}, 300);
    assert_int_equal(adaptive_quality_size(&adaptive, FULL).width, 4 * FULL.width);
    adaptive_quality_start_low(&adaptive, FULL, 1e5);
    run(&adaptive, (Machine){0.0005}, 300);
    assert_int_equal(adaptive_quality_size(&adaptive, FULL).width, 2 * FULL.width);
}

static void a_plane_scene_that_grows_heavy_is_not_held_up_by_unused_rays(void **state) {
    (void)state;
    AdaptiveQuality adaptive = {0};
    run(&adaptive, (Machine){0.001, .is_plane = true}, 300);
    Machine heavy = {0.05, .is_plane = true};
    run(&adaptive, heavy, 30);
    assert_below(cost_on(heavy, &adaptive), BUDGET_S);
}

static void extras_and_then_frame_rate_go_before_a_quarter_of_the_height(void **state) {
    (void)state;
    int given_up_before = 0;
    for (int step = 0; step < 30; step++) {
        AdaptiveQuality adaptive = {0};
        Machine machine = {0.15 + 0.01 * step * step / 2, .shadows_share = 0.3};
        assert_true(run(&adaptive, machine, 1000).least_height >= FULL.height / 4);
        int given_up = 0;
        while (given_up < EXTRA_COUNT && adaptive_quality_gives_up(&adaptive, (Extra)given_up)) given_up++;
        assert_true(given_up >= given_up_before);
        assert_true(given_up == 0 || adaptive_quality_size(&adaptive, FULL).height == FULL.height / 4);
        assert_true(cost_on(machine, &adaptive) < BUDGET_S || adaptive_quality_is_at_its_limit(&adaptive));
        given_up_before = given_up;
    }
    assert_int_equal(given_up_before, EXTRA_COUNT);
}

static void only_a_slide_show_goes_below_a_quarter(void **state) {
    (void)state;
    AdaptiveQuality adaptive = {0};
    Machine machine = {20};
    run(&adaptive, machine, 100);
    assert_near(cost_on(machine, &adaptive), 0.2, 0.05);
}

static void a_smaller_picture_that_does_not_help_is_taken_back(void **state) {
    (void)state;
    static const Machine MACHINES[] = {{0.001, 0.0165}, {0.002, 0.025}, {0.01, 0.1}};
    for (int i = 0; i < 3; i++) {
        AdaptiveQuality adaptive = {0};
        assert_below(run(&adaptive, MACHINES[i], 10000).frames_reduced, 400);
        assert_int_equal(adaptive_quality_size(&adaptive, FULL).height, FULL.height);
        assert_false(adaptive_quality_gives_up(&adaptive, EXTRA_REFLECTIONS));
        assert_true(adaptive_quality_is_at_its_limit(&adaptive));
        Machine heavy = {0.2};
        run(&adaptive, heavy, 30);
        assert_below(cost_on(heavy, &adaptive), BUDGET_S);
    }
}

static void costly_shadows_do_not_blink(void **state) {
    (void)state;
    AdaptiveQuality adaptive = {0};
    Machine machine = {0.4, .shadows_share = 0.65};
    run(&adaptive, machine, 600);
    assert_below(run(&adaptive, machine, 3000).changes, 3);
    assert_below(cost_on(machine, &adaptive), BUDGET_S);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_settles_within_the_budget_and_stays),
        cmocka_unit_test(it_returns_to_full_size_when_there_is_room),
        cmocka_unit_test(a_strong_gpu_traces_four_times_a_side_and_a_cpu_twice),
        cmocka_unit_test(a_plane_scene_that_grows_heavy_is_not_held_up_by_unused_rays),
        cmocka_unit_test(extras_and_then_frame_rate_go_before_a_quarter_of_the_height),
        cmocka_unit_test(only_a_slide_show_goes_below_a_quarter),
        cmocka_unit_test(a_smaller_picture_that_does_not_help_is_taken_back),
        cmocka_unit_test(costly_shadows_do_not_blink),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
