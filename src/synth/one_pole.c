#include "synth/one_pole.h"

OnePole one_pole_of(float follow) {
    OnePole pole = {.follow = follow};
    double kept = 1;
    for (int frame = 0; frame < ONE_POLE_FRAMES; frame++) {
        kept *= 1 - follow;
        /* A smaller weight could not be heard, and would make denormal products. */
        pole.kept[frame] = kept * kept > 1e-20 ? (float)kept : 0;
    }
    for (int join = 0; join < ONE_POLE_JOINS; join++)
        for (int frame = 0, run = 1 << join; frame < ONE_POLE_FRAMES; frame++)
            pole.joins[join][frame] = (frame & run) ? pole.kept[frame % run] : 0;
    return pole;
}
