/* The kernels for saws and triangles. */
#pragma once

#include "synth/kernels/kernels.h"
#include "synth/kernels/vector.h"

static const uint32_t HALF_CYCLE = 1U << 31, QUARTER_CYCLE = 1U << 30;

INLINED UnsignedVector phases_from(Phasor phasor, int frame) {
    return (UnsignedVector){EACH_LANE(PLUS, 0)} * phasor.increment +
           (phasor.phase + (uint32_t)frame * phasor.increment);
}

/* Returns a plain saw that peaks at 2^31. */
INLINED Vector saw_at(UnsignedVector phases) {
    return __builtin_convertvector((SignedVector)phases, Vector);
}

/* Where a wave's phase wraps, in or near the block. Frames before and after the block are taken to have its pitch.
 * Places count table rows from half a correction before the block, with 32 bits of fraction. */
typedef struct {
    uint64_t count, place, period;
} Wraps;

INLINED Wraps wraps_of(Phasor phasor) {
    uint32_t first = phasor.phase - EDGE_FRAMES / 2 * phasor.increment;
    double places_per_phase = EDGE_PHASES * 0x1p32 / phasor.increment;
    /* The half keeps a wrap that falls exactly on a frame from being rounded to the next. */
    return (Wraps){.count = (first + (uint64_t)phasor.increment * (BLOCK_FRAMES + EDGE_FRAMES - 1)) >> 32,
                   .place = (uint64_t)(int64_t)((~first + 0.5) * places_per_phase),
                   .period = (uint64_t)(int64_t)(0x1p32 * places_per_phase + 0.5)};
}

/* Whole aligned vectors are changed, because a load that straddles two recent stores has to wait for them. So `out`
 * needs EDGE_FRAMES of room before the block, and a vector more than that after it. */
INLINED void correct_wraps(const float *table, Wraps wraps, Ramp size, float *out) {
    Vector first_sizes = (LANE_NUMBERS - EDGE_FRAMES) * size.slope + size.start;
    for (; wraps.count > 0; wraps.count--, wraps.place += wraps.period) {
        size_t rows = wraps.place >> 32, after = rows / EDGE_PHASES + 1, skew = after % WIDTH, start = after - skew;
        float between = (float)(int64_t)(uint32_t)wraps.place * 0x1p-32F;
        const float *later = table + EDGE_MARGIN + ~rows % EDGE_PHASES * EDGE_STRIDE - skew;
        Vector sizes = first_sizes + size.slope * (float)(int)start;
        UNROLLED for (int i = 0; i <= EDGE_FRAMES; i += WIDTH) {
            Vector earlier = vector_load(later + EDGE_STRIDE + i);
            float *to = out - EDGE_FRAMES + start + i;
            vector_store(to, vector_load(to) + sizes * (earlier + between * (vector_load(later + i) - earlier)));
            sizes += size.slope * WIDTH;
        }
    }
}

typedef struct {
    _Alignas(64) float samples[EDGE_FRAMES + BLOCK_FRAMES + EDGE_FRAMES + WIDTH];
} PaddedBlock;

/* Returns the block itself. */
INLINED float *clear_padding(PaddedBlock *padded) {
    float *block = padded->samples + EDGE_FRAMES;
    UNROLLED for (int i = 0; i < EDGE_FRAMES; i += WIDTH) vector_store(padded->samples + i, vector_of(0));
    UNROLLED for (int i = 0; i <= EDGE_FRAMES; i += WIDTH) vector_store(block + BLOCK_FRAMES + i, vector_of(0));
    return block;
}

static void write_saws(const Edges *edges, const EdgedWave *saws, int count, float *out) {
    enum { SUMS = 8 };
    Wraps wraps[SAWS_MAX]; /* These come first, so that their divisions overlap the plain waves. */
    for (int i = 0; i < count; i++)
        wraps[i] = wraps_of((Phasor){saws[i].phasor.phase + HALF_CYCLE, saws[i].phasor.increment});
    PaddedBlock padded;
    float *block = clear_padding(&padded);
    for (int frame = 0; frame < BLOCK_FRAMES; frame += SUMS * WIDTH) {
        Vector sums[SUMS] = {0}, frames = LANE_NUMBERS + (float)frame;
        for (const EdgedWave *saw = saws; saw < saws + count; saw++) {
            UnsignedVector phases = phases_from(saw->phasor, frame);
            Vector levels = frames * saw->level.slope + saw->level.start;
            UNROLLED for (int i = 0; i < SUMS; i++) {
                sums[i] += saw_at(phases) * levels;
                phases += WIDTH * saw->phasor.increment;
                levels += WIDTH * saw->level.slope;
            }
        }
        UNROLLED for (int i = 0; i < SUMS; i++) vector_store(block + frame + i * WIDTH, sums[i] * 0x1p-31F);
    }
    for (int i = 0; i < count; i++) correct_wraps(edges->step, wraps[i], ramp_times(saws[i].level, -2), block);
    UNROLLED for (int i = 0; i < BLOCK_FRAMES; i += WIDTH) vector_store(out + i, vector_load(block + i));
}

static void write_triangle(const Edges *edges, const EdgedWave *triangle, float *out) {
    Phasor phasor = {triangle->phasor.phase + QUARTER_CYCLE, triangle->phasor.increment};
    Ramp level = triangle->level;
    PaddedBlock padded;
    float *block = clear_padding(&padded);
    for (int frame = 0; frame < BLOCK_FRAMES; frame += WIDTH) {
        Vector folded = (Vector)((SignedVector)saw_at(phases_from(phasor, frame)) & INT32_MAX);
        vector_store(block + frame, (LANE_NUMBERS * level.slope + ramp_at(level, frame)) * (folded * 0x1p-30F - 1));
    }
    float bend = 8 * (float)phasor.increment * 0x1p-32F;
    correct_wraps(edges->corner, wraps_of(phasor), ramp_times(level, bend), block);
    phasor.phase += HALF_CYCLE;
    correct_wraps(edges->corner, wraps_of(phasor), ramp_times(level, -bend), block);
    memcpy(out, block, BLOCK_FRAMES * sizeof *out);
}
