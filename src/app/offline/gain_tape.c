#include "app/offline/gain_tape.h"

#include "base/memory.h"

#include <stdlib.h>

float gain_tape_record(float gain, void *context) {
    GainTape *tape = context;
    if (tape->count == tape->capacity) {
        tape->capacity = 2 * tape->capacity + 1024;
        tape->gains = memory_resize(tape->gains, tape->capacity * sizeof *tape->gains);
    }
    tape->gains[tape->count++] = gain;
    return gain;
}

float gain_tape_play(float gain, void *context) {
    GainTape *tape = context;
    return tape->played < tape->count ? tape->gains[tape->played++] : gain;
}

void gain_tape_free(GainTape *tape) {
    free(tape->gains);
}
