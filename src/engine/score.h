/* The voices' values, step by step, through changes of source, voice count, delay or wrap.
 *
 * A voice's value depends on its whole past, so a new scheme is run from step 0, a bounded amount at a time, while the
 * old one plays on. Once it has caught up it takes over, with the values it would have had all along. */
#pragma once

#include "sequence/accumulator.h"

typedef struct {
    Accumulator playing, coming;
    bool catching_up;
} Score;

void score_start(Score *score, const Scheme *scheme);

/* Call once a block with the scheme that is wanted. */
void score_update(Score *score, const Scheme *scheme);
