#include "engine/score.h"

enum { VOICE_STEPS_PER_UPDATE = 4096 };

void score_start(Score *score, const Scheme *scheme) {
    accumulator_start(&score->playing, scheme);
    score->catching_up = false;
}

void score_update(Score *score, const Scheme *scheme) {
    if (scheme_equals(scheme, &score->playing.scheme)) {
        score->catching_up = false;
        return;
    }
    if (!score->catching_up || !scheme_equals(scheme, &score->coming.scheme)) accumulator_start(&score->coming, scheme);
    for (int work = 0; work < VOICE_STEPS_PER_UPDATE && score->coming.steps_done < score->playing.steps_done;
         work += scheme->voices)
        accumulator_step(&score->coming);
    score->catching_up = score->coming.steps_done < score->playing.steps_done;
    if (!score->catching_up) score->playing = score->coming;
}
