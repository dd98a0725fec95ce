#include "support.h"

#include "base/hash.h"
#include "base/memory.h"
#include "synth/filter.h"

#include <stdlib.h>

/* The kernels' results on the same made-up input. */
typedef struct {
    float saws[BLOCK_FRAMES], triangle[BLOCK_FRAMES], filtered[FILTER_LANES][BLOCK_FRAMES];
    float buses[BUS_COUNT][BLOCK_FRAMES], smoothed[BLOCK_FRAMES], convolved[BLOCK_FRAMES];
    float transformed[HADAMARD_ROWS][BLOCK_FRAMES];
} Results;

static void fill_with_noise(float *samples, size_t bytes) {
    for (size_t i = 0; i < bytes / sizeof *samples; i++) samples[i] = (float)random_at(i) - 0.5F;
}

static void run_waves(const Kernels *set, uint64_t seed, Results *results) {
    Edges *edges = memory_alloc_aligned(sizeof *edges);
    edges_build(edges);
    EdgedWave waves[3];
    for (int i = 0; i < COUNT_OF(waves); i++)
        waves[i] = (EdgedWave){{(uint32_t)(random_at(seed++) * 0x1p32), 1U << 20 << 5 * i}, {0.5F, -0.002F}};
    set->write_saws(edges, waves, COUNT_OF(waves), results->saws);
    set->write_triangle(edges, &waves[1], results->triangle);
    free(edges);
}

static void run_filters(const Kernels *set, FilterWork work, int count, Results *results) {
    FilterBank *bank = memory_alloc_aligned(sizeof *bank);
    for (int lane = 0; lane < count; lane++) {
        filter_tune(bank, lane, &(FilterKnobs){0.004 * (lane + 1), 0.5, 1, 0, 0}, 0.3);
        filter_tune(bank, lane, &(FilterKnobs){0.05, 0, 0, 0.5, 1}, 0.3);
    }
    fill_with_noise((float *)results->filtered, (size_t)count * sizeof results->filtered[0]);
    for (int block = 0; block < 2; block++) set->filter(&bank->lanes, work, (float *)results->filtered, count);
    free(bank);
}

static Results *results_of(const Kernels *set, int variant) {
    Results *results = memory_alloc(sizeof *results);
    run_waves(set, (uint64_t)variant, results);
    run_filters(set, (FilterWork)(variant % 3), 1 + 7 * variant, results);
    float noise[2 * BLOCK_FRAMES], state = 0.25F;
    fill_with_noise(noise, sizeof noise);
    const Send sends[] = {{noise, {1, 0.5F, 0.25F}}, {noise + BLOCK_FRAMES, {-1, 0.1F, 0, (float)(variant % 2)}}};
    set->add_sends(sends, COUNT_OF(sends), (float *)results->buses);
    OnePole pole = one_pole_of(0.001F + 0.11F * (float)variant);
    for (int block = 0; block < 2; block++) set->one_pole(&pole, &state, noise, (Ramp){1, 0.01F}, results->smoothed);
    set->add_convolution(noise, 32, noise + BLOCK_FRAMES, results->convolved);
    fill_with_noise((float *)results->transformed, sizeof results->transformed);
    set->hadamard((float *)results->transformed);
    return results;
}

static void every_width_that_runs_here_agrees_with_the_portable_one(void **state) {
    (void)state;
    if (vector_width() == 4) skip();
    for (int variant = 0; variant < 10; variant++) {
        float *portable = (float *)results_of(&KERNELS_PORTABLE, variant);
        for (int width = 8; width <= vector_width(); width *= 2) {
            float *wide = (float *)results_of(width == 8 ? &KERNELS_AVX2 : &KERNELS_AVX512, variant);
            for (size_t i = 0; i < sizeof(Results) / sizeof(float); i++) assert_near(wide[i], portable[i], 1e-5);
            free(wide);
        }
        free(portable);
    }
}

static void the_one_pole_is_its_recurrence(void **state) {
    (void)state;
    static const float FOLLOWS[] = {0.0008F, 0.3F, 0.999F};
    for (int i = 0; i < COUNT_OF(FOLLOWS); i++) {
        float in[BLOCK_FRAMES], out[BLOCK_FRAMES], last = 1;
        fill_with_noise(in, sizeof in);
        OnePole pole = one_pole_of(FOLLOWS[i]);
        kernels()->one_pole(&pole, &last, in, (Ramp){1, 0}, out);
        double wanted = 1;
        for (int frame = 0; frame < BLOCK_FRAMES; frame++) {
            wanted += (in[frame] - wanted) * FOLLOWS[i];
            assert_near(out[frame], wanted, 1e-5);
        }
        assert_near(last, wanted, 1e-5);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_width_that_runs_here_agrees_with_the_portable_one),
        cmocka_unit_test(the_one_pole_is_its_recurrence),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
