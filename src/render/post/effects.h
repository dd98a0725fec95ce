/* The /fx chain, and the ISF transition between two cues. */
#pragma once

#include "render/isf.h"

/* Set `cache` and what `feeds` asks for, and leave the rest zero. */
typedef struct {
    ProgramCache *cache;
    Feeds feeds;
    Isf states[EFFECT_MAX];
    uint64_t broken_versions[EFFECT_MAX]; /* An effect that failed while drawing is left out until it is replaced. */
    Target targets[2];
} Effects;

void effects_free(Effects *effects);
void effects_forget(Effects *effects);

/* Changes `*picture`. `upper` is the second layer's, for a transition in the chain. An effect that fails is left out,
 * and makes this false. */
bool effects_draw(Effects *effects, const Frame *frame, Picture *picture, Picture upper, Error *error);
/* Fades from `leaving` into `*picture`, as far as the frame's fade. If the transition's shader fails, they dissolve. */
bool effects_draw_fade(Effects *effects, const Frame *frame, Picture leaving, Picture *picture, Error *error);
