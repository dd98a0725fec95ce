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

static int first_voice_distance(const Scheme *scheme, int64_t step, const int *values) {
    if (!scheme->wrap) return step > 0;
    if (step == 0) return 1;
    int top = values[scheme->voices - 1];
    return top == NOT_ENTERED ? 0 : top;
}

void accumulate_rows(const Scheme *scheme, int64_t step, int rows, Cursor *cursors, int *values) {
    int distance = first_voice_distance(scheme, step, values);
    for (int i = 0; i < rows && i * scheme->delay <= step; i++)
        distance = values[i] = cursor_advance(&cursors[i], &scheme->source, distance);
}

void accumulator_step(Accumulator *accumulator) {
    accumulate_rows(&accumulator->scheme, accumulator->steps_done++, accumulator->scheme.voices, accumulator->cursors,
                    accumulator->values);
}
