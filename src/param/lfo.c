#include "param/lfo.h"

#include "base/hash.h"
#include "base/maths.h"
#include "param/choices.h"

static double level_at(int index, double cycle) {
    return random_at((uint64_t)cycle * LFO_MAX + (uint64_t)index);
}

double lfo_value(const LfoValues *lfo, int index, double beat) {
    double turns = fmax(beat, 0) / lfo->beats + lfo->phase;
    double cycle = floor(turns), phase = turns - cycle;
    switch ((LfoShape)lfo->shape) {
    case LFO_TRIANGLE: return 1 - fabs(2 * fraction_of(phase + 0.25) - 1);
    case LFO_SAW: return phase;
    case LFO_SQUARE: return phase < 0.5;
    case LFO_RANDOM: return level_at(index, cycle);
    case LFO_DRIFT: return lerp(level_at(index, cycle), level_at(index, cycle + 1), 0.5 - 0.5 * cos(PI * phase));
    default: return 0.5 + 0.5 * sin(TAU * phase);
    }
}
