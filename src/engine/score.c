#include "engine/score.h"

enum { VOICE_STEPS_PER_BLOCK = 16384 };

void score_start(Score *score, const Scheme *scheme, int64_t position) {
    mobius_prepare();
    accumulator_start(&score->playing, scheme);
    while (score->playing.steps_done < position) accumulator_step(&score->playing);
    score->preparing = false;
    score->jump_to = -1;
}

void score_jump(Score *score, int64_t position, bool keeps_time) {
    score->keeps_time = keeps_time;
    score->jump_to = position;
}

static int64_t goal_of(const Score *score) {
    return score->jump_to < 0 ? score->playing.steps_done : score->jump_to;
}

void score_prepare(Score *score, const Scheme *scheme) {
    Accumulator *coming = &score->coming;
    bool can_go_on = score->preparing && scheme_equals(scheme, &coming->scheme) && coming->steps_done <= goal_of(score);
    score->preparing = score->jump_to >= 0 || !scheme_equals(scheme, &score->playing.scheme);
    if (!score->preparing) return;
    if (!can_go_on) accumulator_start(coming, scheme);
    /* `numbers` adds up K terms for each place that it moves, and may move many places in a step. */
    const Source *source = &scheme->source;
    int cost = scheme->voices * (source->kind == SOURCE_NUMBERS ? 1 + source->order * source->alphabet / 8 : 1);
    for (int work = 0, steps = 0; (work < VOICE_STEPS_PER_BLOCK || steps < 4) && coming->steps_done < goal_of(score);
         work += cost, steps++)
        accumulator_step(coming);
}

bool score_step(Score *score, bool may_change) {
    bool is_chasing = score->jump_to >= 0 && score->keeps_time;
    bool changes = (may_change || is_chasing) && score->preparing && score->coming.steps_done == goal_of(score);
    if (changes) {
        score->playing = score->coming;
        score->preparing = false;
        score->jump_to = -1;
    }
    score->jump_to += is_chasing && !changes;
    accumulator_step(&score->playing);
    return changes;
}
