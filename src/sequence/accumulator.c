#include "sequence/accumulator.h"

bool scheme_equals(const Scheme *a, const Scheme *b) {
    return a->voices == b->voices && a->delay == b->delay && a->wrap == b->wrap &&
           source_equals(&a->source, &b->source);
}

void accumulator_start(Accumulator *accumulator, const Scheme *scheme) {
    accumulator->scheme = *scheme;
    accumulator->steps_done = 0;
    cursor_rewind(&accumulator->cursors[0], &scheme->source);
    for (int i = 1; i < scheme->voices; i++) accumulator->cursors[i] = accumulator->cursors[0];
    for (int i = 0; i < VOICE_MAX; i++) accumulator->values[i] = NOT_ENTERED;
}

static int first_voice_distance(const Accumulator *accumulator) {
    if (!accumulator->scheme.wrap) return accumulator->steps_done > 0;
    if (accumulator->steps_done == 0) return 1;
    int top = accumulator->values[accumulator->scheme.voices - 1];
    return top == NOT_ENTERED ? 0 : top;
}

void accumulator_step(Accumulator *accumulator) {
    const Scheme *scheme = &accumulator->scheme;
    int distance = first_voice_distance(accumulator);
    for (int i = 0; i < scheme->voices && i * scheme->delay <= accumulator->steps_done; i++)
        distance = accumulator->values[i] = cursor_advance(&accumulator->cursors[i], &scheme->source, distance);
    accumulator->steps_done++;
}
