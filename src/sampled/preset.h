/* One of a font's presets, and what is learnt of it by playing it once. */
#pragma once

#include "music/general_midi.h"

/* This is the MIDI velocity at which presets are measured. */
enum { PRESET_VELOCITY = 100 };

typedef struct {
    Program program;
    void *handle;       /* FluidSynth's */
    double gain;        /* It makes the preset about as loud as the built-in instruments. */
    double decay_per_s; /* A held note falls by this many nepers a second, which is 0 if it sustains. */
} Preset;

/* Sets the gains and the decays. No other thread may be playing the font. */
void presets_measure(Preset *presets, int count);
