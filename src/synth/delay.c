#include "synth/delay.h"

#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

Delay delay_create(size_t longest_frames) {
    size_t size = 1;
    while (size <= longest_frames) size *= 2;
    enum { LINE = 64 };
    float *memory = memory_alloc(size * sizeof(float) + LINE);
    return (Delay){
        .samples = memory + (LINE - (uintptr_t)memory % LINE) / sizeof(float), .mask = size - 1, .memory = memory};
}

void delay_destroy(Delay *delay) {
    free(delay->memory);
}

void delay_clear(Delay *delay) {
    memset(delay->samples, 0, (delay->mask + 1) * sizeof(float));
}
