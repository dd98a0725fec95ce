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

/* Corrects one edge. `place` counts table rows, from half a correction before the block. Whole aligned vectors are
 * changed, because a load that straddles two recent stores has to wait for them. */
INLINED void correct_edge(const float *table, double place, Ramp size, float *out) {
    unsigned rows = (unsigned)(int)place, after = rows / EDGE_PHASES + 1, skew = after % WIDTH;
    float between = (float)(place - (int)place);
    const float *later = table + EDGE_MARGIN + (EDGE_PHASES - 1 - rows % EDGE_PHASES) * EDGE_STRIDE - skew;
    int start = (int)(after - skew) - EDGE_FRAMES;
    Vector sizes = (LANE_NUMBERS + (float)start) * size.slope + size.start;
    UNROLLED for (int i = 0; i <= EDGE_FRAMES; i += WIDTH) {
        /* What overhangs the block is added to its other end at no level, which is cheaper than a branch. */
        static const float IS_INSIDE[] = {0, 1, 0};
        unsigned frame = (unsigned)(start + i + BLOCK_FRAMES);
        Vector earlier = vector_load(later + EDGE_STRIDE + i);
        Vector correction = earlier + between * (vector_load(later + i) - earlier);
        float *to = out + frame % BLOCK_FRAMES;
        vector_store(to, vector_load(to) + sizes * IS_INSIDE[frame / BLOCK_FRAMES] * correction);
        sizes += size.slope * WIDTH;
    }
}

/* Corrects every place, in or near the block, where the phase wraps. Frames before and after the block are taken to
 * have its pitch. */
INLINED void correct_wraps(const float *table, Phasor phasor, Ramp size, float *out) {
    uint32_t first = phasor.phase - EDGE_FRAMES / 2 * phasor.increment;
    uint64_t wraps = (first + (uint64_t)phasor.increment * (BLOCK_FRAMES + EDGE_FRAMES - 1)) >> 32;
    /* The half keeps a wrap that falls exactly on a frame from being rounded to the next. */
    double rows_per_phase = (double)EDGE_PHASES / phasor.increment, place = (~first + 0.5) * rows_per_phase;
    for (; wraps > 0; wraps--) {
        correct_edge(table, place, size, out);
        place += 0x1p32 * rows_per_phase;
    }
}

static void write_saws(const Edges *edges, const EdgedWave *saws, int count, float *out) {
    enum { SUMS = 8 };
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
        UNROLLED for (int i = 0; i < SUMS; i++) vector_store(out + frame + i * WIDTH, sums[i] * 0x1p-31F);
    }
    for (const EdgedWave *saw = saws; saw < saws + count; saw++)
        correct_wraps(edges->step, (Phasor){saw->phasor.phase + HALF_CYCLE, saw->phasor.increment},
                      ramp_times(saw->level, -2), out);
}

static void write_triangle(const Edges *edges, const EdgedWave *triangle, float *out) {
    Phasor phasor = {triangle->phasor.phase + QUARTER_CYCLE, triangle->phasor.increment};
    Ramp level = triangle->level;
    for (int frame = 0; frame < BLOCK_FRAMES; frame += WIDTH) {
        Vector folded = (Vector)((SignedVector)saw_at(phases_from(phasor, frame)) & INT32_MAX);
        vector_store(out + frame, (LANE_NUMBERS * level.slope + ramp_at(level, frame)) * (folded * 0x1p-30F - 1));
    }
    float bend = 8 * (float)phasor.increment * 0x1p-32F;
    correct_wraps(edges->corner, phasor, ramp_times(level, bend), out);
    phasor.phase += HALF_CYCLE;
    correct_wraps(edges->corner, phasor, ramp_times(level, -bend), out);
}
