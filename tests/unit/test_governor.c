#include "support.h"

#include "render/governor.h"

static const Size FULL = {1920, 1080};
static const double BUDGET_S = 0.016;

/* A machine whose frames vary by a tenth, with one stall in fifty. Returns how often the size changed. */
static int run(Governor *governor, double full_cost_s, int frames) {
    uint64_t seed = 5;
    int changes = 0;
    for (int frame = 0; frame < frames; frame++) {
        Size size = governor_size(governor, FULL);
        double luck = frame % 50 == 49 ? 6 : 0.95 + random_below(&seed, 100) / 1000.0;
        governor_measure(governor, luck * full_cost_s * size.width * size.height / FULL.width / FULL.height, BUDGET_S);
        changes += !size_equals(size, governor_size(governor, FULL));
    }
    return changes;
}

static void it_settles_within_the_budget_and_stays(void **state) {
    (void)state;
    Governor governor = {0};
    run(&governor, 0.2, 10);
    Size size = governor_size(&governor, FULL);
    assert_near(0.2 * size.width * size.height / FULL.width / FULL.height, 0.8 * BUDGET_S, 0.2 * BUDGET_S);
    assert_int_equal(run(&governor, 0.2, 2000), 0);
}

static void it_returns_to_full_size_when_there_is_room(void **state) {
    (void)state;
    Governor governor = {0};
    run(&governor, 0.2, 10);
    run(&governor, 0.005, 300);
    assert_in_range(governor_size(&governor, FULL).width, FULL.width, 2 * FULL.width);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_settles_within_the_budget_and_stays),
        cmocka_unit_test(it_returns_to_full_size_when_there_is_room),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
