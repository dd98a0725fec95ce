/* A recursive filter cannot work on several frames at once, but it can on several channels. These turn a block with a
 * row for each channel into one with a row for each frame, and back. */
#pragma once

#include "synth/block.h"

#include <string.h>

typedef float Quad __attribute__((vector_size(4 * sizeof(float))));

INLINED void transpose_four(const float *from, int from_stride, float *to, int to_stride) {
    Quad rows[4];
    for (int i = 0; i < 4; i++) memcpy(&rows[i], from + i * from_stride, sizeof(Quad));
    Quad low01 = __builtin_shufflevector(rows[0], rows[1], 0, 4, 1, 5);
    Quad low23 = __builtin_shufflevector(rows[2], rows[3], 0, 4, 1, 5);
    Quad high01 = __builtin_shufflevector(rows[0], rows[1], 2, 6, 3, 7);
    Quad high23 = __builtin_shufflevector(rows[2], rows[3], 2, 6, 3, 7);
    rows[0] = __builtin_shufflevector(low01, low23, 0, 1, 4, 5);
    rows[1] = __builtin_shufflevector(low01, low23, 2, 3, 6, 7);
    rows[2] = __builtin_shufflevector(high01, high23, 0, 1, 4, 5);
    rows[3] = __builtin_shufflevector(high01, high23, 2, 3, 6, 7);
    for (int i = 0; i < 4; i++) memcpy(to + i * to_stride, &rows[i], sizeof(Quad));
}

/* Both take `count` × BLOCK_FRAMES floats, for a count that is a multiple of four. */
INLINED void lanes_from_channels(const float *channels, float *lanes, int count) {
    for (int frame = 0; frame < BLOCK_FRAMES; frame += 4)
        for (int lane = 0; lane < count; lane += 4)
            transpose_four(channels + lane * BLOCK_FRAMES + frame, BLOCK_FRAMES, lanes + frame * count + lane, count);
}

INLINED void channels_from_lanes(const float *lanes, float *channels, int count) {
    for (int lane = 0; lane < count; lane += 4)
        for (int frame = 0; frame < BLOCK_FRAMES; frame += 4)
            transpose_four(lanes + frame * count + lane, count, channels + lane * BLOCK_FRAMES + frame, BLOCK_FRAMES);
}
