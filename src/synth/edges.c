#include "synth/edges.h"

#include "base/maths.h"

enum { HALF = EDGE_FRAMES / 2, FINE = 8 * EDGE_PHASES };
/* With this window, the filter has closed by half the sample rate. */
static const double CUTOFF_CYCLES_PER_FRAME = 0.41;
static const uint32_t HALF_CYCLE = 1U << 31, QUARTER_CYCLE = 1U << 30;

/* A Blackman-windowed sinc, `time` frames from its middle. */
static double kernel_at(double time) {
    double angle = TAU * CUTOFF_CYCLES_PER_FRAME * time, turn = PI * time / HALF;
    return sin(angle) / angle * (0.42 + 0.5 * cos(turn) + 0.08 * cos(2 * turn));
}

void edges_build(Edges *edges) {
    /* The kernel's first and second integrals, up to its middle. The rest follows by symmetry. */
    double steps[HALF * EDGE_PHASES + 1] = {0}, corners[HALF * EDGE_PHASES + 1] = {0}, step = 0, corner = 0;
    for (int i = 1; i <= HALF * FINE; i++) {
        double rise = kernel_at((i - 0.5) / FINE - HALF);
        corner += (step + rise / 2) / FINE;
        step += rise;
        if (i % (FINE / EDGE_PHASES)) continue;
        steps[i * EDGE_PHASES / FINE] = step;
        corners[i * EDGE_PHASES / FINE] = corner;
    }
    for (int phase = 0; phase <= EDGE_PHASES; phase++) {
        for (int frame = 0; frame < EDGE_FRAMES; frame++) {
            int place = frame * EDGE_PHASES + phase,
                mirrored = frame < HALF ? place : EDGE_FRAMES * EDGE_PHASES - place;
            edges->step[phase][EDGE_MARGIN + frame] = (float)((frame < HALF ? 0.5 : -0.5) * steps[mirrored] / step);
            edges->corner[phase][EDGE_MARGIN + frame] = (float)(0.5 * corners[mirrored] / step);
        }
    }
}

/* Corrects every place, in or near the block, where the phase wraps. Frames before and after the block are taken to
 * have its pitch. */
INLINED void correct_wraps(const EdgeTable table, Phasor phasor, Ramp size, float *restrict samples, int frames) {
    int64_t increment = phasor.increment, first = (int64_t)phasor.phase - HALF * increment;
    int64_t last = first + (frames + EDGE_FRAMES - 1) * increment;
    for (int64_t wrap = (first | UINT32_MAX) + 1; wrap <= last; wrap += (int64_t)1 << 32) {
        int64_t way = wrap - first + increment - 1;
        float early = (float)(increment - 1 - way % increment) / (float)increment * EDGE_PHASES;
        int after = (int)(way / increment), skew = after % EDGE_MARGIN, start = after - skew - EDGE_FRAMES;
        int row = early < EDGE_PHASES ? (int)early : EDGE_PHASES - 1;
        const float *below = table[row] + EDGE_MARGIN - skew, *above = table[row + 1] + EDGE_MARGIN - skew;
        float between = early - (float)row;
        for (int i = 0; i < EDGE_FRAMES + EDGE_MARGIN; i++)
            samples[start + i] += ramp_at(size, start + i) * (below[i] + between * (above[i] - below[i]));
    }
}

VECTORISED void edges_add_saw(const Edges *edges, Phasor phasor, Ramp level, Wave *wave, int frames) {
    float *samples = wave_samples(wave);
    Ramp scale = ramp_times(level, 0x1p-31F);
    uint32_t phase = phasor.phase;
#pragma GCC unroll 4
    for (int i = 0; i < frames; i++, phase += phasor.increment) samples[i] += (float)(int32_t)phase * ramp_at(scale, i);
    phasor.phase += HALF_CYCLE;
    correct_wraps(edges->step, phasor, ramp_times(level, -2), samples, frames);
}

VECTORISED void edges_add_triangle(const Edges *edges, Phasor phasor, Ramp level, Wave *wave, int frames) {
    float *samples = wave_samples(wave), bend = 8 * (float)phasor.increment * 0x1p-32F;
    uint32_t phase = phasor.phase += QUARTER_CYCLE;
    for (int i = 0; i < frames; i++, phase += phasor.increment)
        samples[i] += ramp_at(level, i) * (fabsf((float)(int32_t)phase) * 0x1p-30F - 1);
    correct_wraps(edges->corner, phasor, ramp_times(level, bend), samples, frames);
    phasor.phase += HALF_CYCLE;
    correct_wraps(edges->corner, phasor, ramp_times(level, -bend), samples, frames);
}
