/* Risto A. Paju's accumulation-iteration: the first voice reads the source step by step, and each further voice reads
 * it at the running total of the voice below. Constant memory, no last step, no allocation. */
#pragma once

#include "sequence/cursor.h"

enum { VOICE_MAX = 64, NOT_ENTERED = -1 };

typedef struct {
    Source source;
    int voices;
    int64_t delay; /* steps between one voice's entry and the next's */
    bool wrap;     /* the top voice's total feeds the first */
} Scheme;

typedef struct {
    Scheme scheme;
    int64_t steps_done;
    int values[VOICE_MAX];     /* of the last step done, or NOT_ENTERED */
    Cursor cursors[VOICE_MAX]; /* each one's index is the total at which its voice reads */
} Accumulator;

bool scheme_equals(const Scheme *a, const Scheme *b);

void accumulator_start(Accumulator *accumulator, const Scheme *scheme);
void accumulator_step(Accumulator *accumulator);
/* One step of at least the scheme's own voices. Rows above those go on in the same way, but feed nothing back. */
void accumulate_rows(const Scheme *scheme, int64_t step, int rows, Cursor *cursors, int *values);
