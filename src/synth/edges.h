/* Band-limited saw and triangle. Each is the plain wave, which is cheap, with a short correction round every step or
 * corner: the difference between that edge and its low-passed self (BLEP and BLAMP). */
#pragma once

#include "synth/block.h"
#include "synth/smooth.h"

#include <stdint.h>

enum { EDGE_FRAMES = 32, EDGE_PHASES = 64, EDGE_MARGIN = 8 };

/* A row for each fraction of a frame by which the edge may come early. Zeros on both sides let a correction
 * begin on a vector's boundary, wherever its edge is. */
typedef float EdgeTable[EDGE_PHASES + 1][EDGE_MARGIN + EDGE_FRAMES + EDGE_MARGIN];

typedef struct {
    EdgeTable step, corner;
} Edges;

/* A whole cycle is 2^32. */
typedef struct {
    uint32_t phase, increment;
} Phasor;

/* The samples of a block, with room on both sides for corrections that overhang it. */
typedef struct {
    _Alignas(64) float padded[EDGE_FRAMES + BLOCK_FRAMES + EDGE_FRAMES + EDGE_MARGIN];
} Wave;

static inline float *wave_samples(Wave *wave) {
    return wave->padded + EDGE_FRAMES;
}

void edges_build(Edges *edges);
/* These add `frames` of a wave that peaks at `level`. At phase 0 it is zero and rising. */
void edges_add_saw(const Edges *edges, Phasor phasor, Ramp level, Wave *wave, int frames);
void edges_add_triangle(const Edges *edges, Phasor phasor, Ramp level, Wave *wave, int frames);
