/* One note played by several detuned oscillators, which are spread from left to right. */
#pragma once

#include "param/values.h"
#include "synth/oscillator.h"

typedef struct {
    int count;
    float level;                       /* of each copy */
    double frequency_hz, detune_cents; /* The copies are tuned for these. */
    Oscillator copies[UNISON_MAX];
} Unison;

/* The voice must ask for two copies or more. */
void unison_start(Unison *unison, const VoiceValues *voice, const OscillatorDesc *desc);
/* The outermost copies lie `detune_cents` above and below the frequency. */
void unison_tune(Unison *unison, double frequency_hz, double detune_cents);
/* Writes the next `frames`. The left is `mid` plus `side`, and the right is `mid` less `side`. */
void unison_render(Unison *unison, const Edges *edges, Ramp level, float *mid, float *side, int frames);
