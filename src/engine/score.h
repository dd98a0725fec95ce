/* The voices' values, step by step, through changes of source, voice count, delay, wrap or position.
 *
 * A voice's value depends on its whole past, so a new scheme is run from step 0, a bounded amount at a time, while the
 * old one plays on. Once it has caught up it takes over, with the values it would have had all along. */
#pragma once

#include "sequence/accumulator.h"

typedef struct {
    Accumulator playing, coming;
    bool preparing;
    int64_t jump_to; /* negative unless a jump is waiting */
    bool keeps_time; /* The jump's goal moves on with the steps that pass while it is prepared. */
} Score;

/* This takes as long as reaching `position` does. */
void score_start(Score *score, const Scheme *scheme, int64_t position);
void score_jump(Score *score, int64_t position, bool keeps_time);
/* Call once a block with the scheme that is wanted. */
void score_prepare(Score *score, const Scheme *scheme);
/* What was prepared takes over first, if it is ready and `may_change`. It returns true if it did. */
bool score_step(Score *score, bool may_change);
