#include "synth/delay.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

Delay delay_create(size_t longest_frames) {
    size_t size = 1;
    while (size <= longest_frames) size *= 2;
    Delay delay = {.samples = memory_alloc(size * sizeof(float)), .mask = size - 1};
    delay_clear(&delay); /* touches the pages now, not on the audio thread */
    return delay;
}

void delay_destroy(Delay *delay) {
    free(delay->samples);
}

void delay_clear(Delay *delay) {
    memset(delay->samples, 0, (delay->mask + 1) * sizeof(float));
}

void delay_read_block(const Delay *delay, size_t frames, float out[BLOCK_FRAMES]) {
    size_t start = (delay->written - frames) & delay->mask, before_end = delay->mask + 1 - start;
    size_t count = before_end < BLOCK_FRAMES ? before_end : BLOCK_FRAMES;
    memcpy(out, delay->samples + start, count * sizeof *out);
    memcpy(out + count, delay->samples, (BLOCK_FRAMES - count) * sizeof *out);
}

void delay_write_block(Delay *delay, const float in[BLOCK_FRAMES]) {
    memcpy(delay->samples + (delay->written & delay->mask), in, BLOCK_FRAMES * sizeof *in);
    delay->written += BLOCK_FRAMES;
}
