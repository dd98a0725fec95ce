/* The loops in which the synth spends most of its time. They are written once, for vectors of any width, and compiled
 * for AVX-512, for AVX2 and portably. The three differ only by rounding. Every block holds BLOCK_FRAMES samples. */
#pragma once

#include "synth/edges.h"
#include "synth/one_pole.h"

enum { FILTER_LANES = 64, HADAMARD_ROWS = 16, SAWS_MAX = 64 };

/* The first three gains update a filter's two states. The rest weigh its outputs. */
enum { GAIN_BAND, GAIN_CROSS, GAIN_LOW, SHARE_OF_INPUT, SHARE_OF_BAND, SHARE_OF_LOW, FILTER_GAINS };

/* State-variable filters side by side. Each gain moves by its slope at every frame. */
typedef struct {
    _Alignas(64) float band[FILTER_LANES], low[FILTER_LANES];
    float gains[FILTER_GAINS][FILTER_LANES], slopes[FILTER_GAINS][FILTER_LANES];
} FilterLanes;

/* This is the most that any of the lanes needs. Each costs more than the one before. */
typedef enum { FILTERS_STEADY_LOW_PASS, FILTERS_MOVING_LOW_PASS, FILTERS_ANY } FilterWork;

typedef enum { BUS_LEFT, BUS_RIGHT, BUS_REVERB, BUS_ECHO, BUS_COUNT } Bus;

/* A block, and its steady level on each bus. */
typedef struct {
    const float *samples;
    float levels[BUS_COUNT];
} Send;

typedef struct {
    /* These two overwrite `out`. At phase 0 a wave is zero and rising. `count` is up to SAWS_MAX. */
    void (*write_saws)(const Edges *edges, const EdgedWave *saws, int count, float *out);
    void (*write_triangle)(const Edges *edges, const EdgedWave *triangle, float *out);
    /* Filters the first `count` blocks in place. It may also overwrite those up to the next multiple of 16. */
    void (*filter)(FilterLanes *lanes, FilterWork work, float *blocks, int count);
    /* Adds to BUS_COUNT blocks. */
    void (*add_sends)(const Send *sends, int count, float *buses);
    /* Writes the low-passed `in`, times `gain`, to `out`. */
    void (*one_pole)(const OnePole *pole, float *state, const float *in, Ramp gain, float *out);
    /* Adds to `out`. `in` must have `count` frames before it. */
    void (*add_convolution)(const float *taps, int count, const float *in, float *out);
    /* Transforms HADAMARD_ROWS blocks in place, which multiplies lengths by the square root of that number. */
    void (*hadamard)(float *blocks);
} Kernels;

extern const Kernels KERNELS_AVX512, KERNELS_AVX2, KERNELS_PORTABLE;

/* Returns the fastest that this processor can run. */
static inline const Kernels *kernels(void) {
    static const Kernels *const BY_WIDTH[] = {&KERNELS_PORTABLE, &KERNELS_AVX2, &KERNELS_AVX512};
    return BY_WIDTH[vector_width() / 8];
}
