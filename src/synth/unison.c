#include "synth/unison.h"

#include "base/maths.h"

#include <string.h>

/* From -1 for the first copy to 1 for the last. */
static double place_of(const Unison *unison, int copy) {
    return 2.0 * copy / (unison->count - 1) - 1;
}

/* Every other pair changes sides, so that neither side is the sharper. */
static float pan_of(const Unison *unison, int copy) {
    int from_outside = copy < unison->count - 1 - copy ? copy : unison->count - 1 - copy;
    double place = place_of(unison, copy);
    return (float)(copysign(sqrt(fabs(place)), place) * (from_outside % 2 ? -1 : 1));
}

void unison_start(Unison *unison, const VoiceValues *voice, const OscillatorDesc *desc) {
    unison->count = (int)voice->unison;
    unison->frequency_hz = 0;
    double power = 0;
    for (int copy = 0; copy < unison->count; copy++) {
        Oscillator *oscillator = &unison->copies[copy];
        oscillator_start(oscillator, desc);
        oscillator_scatter(oscillator, desc->seed * UNISON_MAX + (uint32_t)copy);
        power += 1 + pow(voice->width * pan_of(unison, copy), 2);
    }
    /* Detuned copies add in power. */
    unison->level = (float)(1 / sqrt(power));
}

void unison_tune(Unison *unison, double frequency_hz, double detune_cents) {
    if (frequency_hz == unison->frequency_hz && detune_cents == unison->detune_cents) return;
    unison->frequency_hz = frequency_hz;
    unison->detune_cents = detune_cents;
    for (int copy = 0; copy < unison->count; copy++) {
        /* With even gaps, all the copies would come into phase again and again. */
        double place = place_of(unison, copy), cents = detune_cents * place * (0.57 + 0.43 * fabs(place));
        oscillator_tune(&unison->copies[copy], frequency_hz * exp2(cents / 1200));
    }
}

VECTORISED void unison_render(Unison *unison, const Edges *edges, Ramp level, float *restrict mid, float *restrict side,
                              int frames) {
    memset(mid, 0, (size_t)frames * sizeof *mid);
    memset(side, 0, (size_t)frames * sizeof *side);
    for (int copy = 0; copy < unison->count; copy++) {
        _Alignas(64) float alone[BLOCK_FRAMES];
        oscillator_render(&unison->copies[copy], edges, ramp_times(level, unison->level), alone, frames);
        float pan = pan_of(unison, copy);
        for (int i = 0; i < frames; i++) {
            mid[i] += alone[i];
            side[i] += alone[i] * pan;
        }
    }
}
