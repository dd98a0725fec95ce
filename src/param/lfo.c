#include "param/lfo.h"

#include "base/maths.h"
#include "param/choices.h"

/* The SplitMix64 finaliser (Steele, Lea and Flood). */
static double random_at(int index, double cycle) {
    uint64_t bits = ((uint64_t)cycle * LFO_MAX + (uint64_t)index + 1) * 0x9e3779b97f4a7c15U;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
    return (double)((bits ^ bits >> 31) >> 11) * 0x1p-53;
}

double lfo_value(const LfoValues *lfo, int index, double beat) {
    double turns = fmax(beat, 0) / lfo->beats + lfo->phase;
    double cycle = floor(turns), phase = turns - cycle;
    switch ((LfoShape)lfo->shape) {
    case LFO_TRIANGLE: return 1 - fabs(2 * fraction_of(phase + 0.25) - 1);
    case LFO_SAW: return phase;
    case LFO_SQUARE: return phase < 0.5;
    case LFO_RANDOM: return random_at(index, cycle);
    case LFO_DRIFT: return lerp(random_at(index, cycle), random_at(index, cycle + 1), 0.5 - 0.5 * cos(PI * phase));
    default: return 0.5 + 0.5 * sin(TAU * phase);
    }
}
