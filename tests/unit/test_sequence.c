#include "support.h"

#include "base/memory.h"
#include "engine/score.h"

#include <stdlib.h>

static Source source_of(const char *name) {
    Source source;
    Error error;
    assert_true(source_parse(name, (SourceFiles){0}, &source, &error));
    return source;
}

/* By substitution, which shares nothing with the cursor's digits. */
static void words_are_their_fixed_points(void **state) {
    (void)state;
    enum { LENGTH = 200000 };
    uint8_t *word = memory_alloc(LENGTH + 2);
    for (int order = 2; order <= SOURCE_ORDER_MAX; order++) {
        for (int read = 0, written = 0; written < LENGTH; read++) {
            int letter = word[read];
            word[written++] = 0;
            if (letter < order - 1) word[written++] = (uint8_t)(letter + 1);
        }
        Source source = {.kind = SOURCE_WORD, .order = order, .alphabet = order};
        Cursor cursor;
        cursor_rewind(&cursor, &source);
        for (int i = 0; i < LENGTH; i++) assert_int_equal(cursor_advance(&cursor, &source, i > 0), word[i]);
    }
    free(word);
}

static int mobius_by_trial_division(uint64_t number) {
    int sign = number > 0;
    for (uint64_t prime = 2; prime * prime <= number; prime++) {
        if (number % prime) continue;
        number /= prime;
        if (number % prime == 0) return 0;
        sign = -sign;
    }
    return ((number > 1 ? -sign : sign) + 3) % 3;
}

static void mobius_is_right_near_and_far(void **state) {
    (void)state;
    static const uint64_t FIRSTS[] = {0, MOBIUS_WINDOW, 1 << 20, UINT64_C(1) << 32, UINT64_C(1) << 36};
    for (int i = 0; i < COUNT_OF(FIRSTS); i++) {
        uint8_t values[MOBIUS_WINDOW];
        mobius_fill(FIRSTS[i], values);
        for (uint64_t n = 0; n < MOBIUS_WINDOW; n++)
            assert_int_equal(values[n], mobius_by_trial_division(FIRSTS[i] + n));
    }
}

static void sixty_four_voices_read_at_their_totals(void **state) {
    (void)state;
    Accumulator accumulator;
    accumulator_start(&accumulator, &(Scheme){source_of("mobius"), VOICE_MAX, .delay = 3});
    uint64_t totals[VOICE_MAX] = {0};
    for (int step = 0; step < 3000; step++) {
        accumulator_step(&accumulator);
        totals[0] = (uint64_t)step;
        for (int i = 0; i < VOICE_MAX; i++) {
            bool entered = step >= 3 * i;
            if (i > 0 && entered) totals[i] += (uint64_t)accumulator.values[i - 1];
            assert_int_equal(accumulator.values[i], entered ? mobius_by_trial_division(totals[i]) : NOT_ENTERED);
        }
    }
}

static void a_changed_scheme_takes_over_as_if_it_had_always_played(void **state) {
    (void)state;
    Scheme before = {source_of("fibonacci"), 4}, after = {source_of("tribonacci"), 9, .delay = 5, .wrap = true};
    Score *score = memory_alloc(sizeof *score);
    Accumulator all_along;
    score_start(score, &before, 0);
    accumulator_start(&all_along, &after);
    for (int step = 0; step < 5100; step++) {
        score_prepare(score, step < 5000 ? &before : &after);
        assert_int_equal(score_step(score, true), step == 5002);
        accumulator_step(&all_along);
    }
    assert_memory_equal(score->playing.values, all_along.values, sizeof all_along.values);
    free(score);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(words_are_their_fixed_points),
        cmocka_unit_test(mobius_is_right_near_and_far),
        cmocka_unit_test(sixty_four_voices_read_at_their_totals),
        cmocka_unit_test(a_changed_scheme_takes_over_as_if_it_had_always_played),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
