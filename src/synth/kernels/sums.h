/* The kernels that mix blocks. */
#pragma once

#include "synth/kernels/kernels.h"
#include "synth/kernels/vector.h"

INLINED void add_to_buses(const Send *sends, int count, float *buses, int bus_count) {
    enum { SUMS = WIDTH == 16 ? 4 : 2 }; /* These fill half of the registers. */
    for (int frame = 0; frame < BLOCK_FRAMES; frame += SUMS * WIDTH) {
        Vector sums[BUS_COUNT * SUMS] = {0};
        for (const Send *send = sends; send < sends + count; send++) {
            UNROLLED for (int i = 0; i < bus_count * SUMS; i++) {
                sums[i] += vector_load(send->samples + frame + i % SUMS * WIDTH) * send->levels[i / SUMS];
            }
        }
        UNROLLED for (int i = 0; i < bus_count * SUMS; i++) {
            float *to = buses + i / SUMS * BLOCK_FRAMES + frame + i % SUMS * WIDTH;
            vector_store(to, vector_load(to) + sums[i]);
        }
    }
}

static void add_sends(const Send *sends, int count, float *buses) {
    int without_echo = 0;
    while (without_echo < count && sends[without_echo].levels[BUS_ECHO] == 0) without_echo++;
    if (without_echo == count)
        add_to_buses(sends, count, buses, BUS_ECHO);
    else
        add_to_buses(sends, count, buses, BUS_COUNT);
}

static void hadamard(float *blocks) {
    for (int frame = 0; frame < BLOCK_FRAMES; frame += WIDTH) {
        Vector rows[HADAMARD_ROWS];
        UNROLLED for (int row = 0; row < HADAMARD_ROWS; row++) rows[row] =
            vector_load(blocks + row * BLOCK_FRAMES + frame);
        UNROLLED for (int stage = 0; stage < 4; stage++) {
            UNROLLED for (int row = 0; row < HADAMARD_ROWS; row++) {
                int other = row ^ 1 << stage;
                if (other < row) continue;
                Vector sum = rows[row] + rows[other];
                rows[other] = rows[row] - rows[other];
                rows[row] = sum;
            }
        }
        UNROLLED for (int row = 0; row < HADAMARD_ROWS; row++)
            vector_store(blocks + row * BLOCK_FRAMES + frame, rows[row]);
    }
}
