/* The tables for band-limited saws and triangles. Each is the plain wave, which is cheap, with a short correction round
 * every step or corner: the difference between that edge and its low-passed self (BLEP and BLAMP). */
#pragma once

#include "synth/block.h"
#include "synth/smooth.h"

#include <stdint.h>

enum { EDGE_FRAMES = 32, EDGE_PHASES = 64, EDGE_MARGIN = 16, EDGE_STRIDE = EDGE_FRAMES + EDGE_MARGIN };

/* A row for each fraction of a frame by which the edge may come early. Zeros before and after each let a correction
 * begin on a vector's boundary, wherever its edge is. */
typedef float EdgeTable[EDGE_MARGIN + (EDGE_PHASES + 1) * EDGE_STRIDE];

typedef struct {
    _Alignas(64) EdgeTable step, corner;
} Edges;

enum { PHASOR_LEAST_INCREMENT = 256 };

/* A whole cycle is 2^32, and the increment is less than half of one. */
typedef struct {
    uint32_t phase, increment;
} Phasor;

/* A saw or a triangle that peaks at `level`. */
typedef struct {
    Phasor phasor;
    Ramp level;
} EdgedWave;

/* `edges` must start zeroed. */
void edges_build(Edges *edges);
