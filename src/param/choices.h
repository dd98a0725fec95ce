/* The named alternatives of a choice. Controllers and maps choose by index, so every list only grows at its end. */
#pragma once

#include "param/picture_choices.h"

#include <stdbool.h>

typedef enum {
    INSTRUMENT_SINE,
    INSTRUMENT_SAW,
    INSTRUMENT_PLUCK,
    INSTRUMENT_PULSE,
    INSTRUMENT_TRIANGLE,
    INSTRUMENT_BELL,
    INSTRUMENT_EPIANO,
    INSTRUMENT_PAD,
    INSTRUMENT_SUB,
    INSTRUMENT_KICK,
    INSTRUMENT_SNARE,
    INSTRUMENT_HAT,
    INSTRUMENT_CLAP,
    INSTRUMENT_OPEN_HAT,
    INSTRUMENT_TOM,
    INSTRUMENT_SOUNDFONT,
    INSTRUMENT_SAMPLE,
} Instrument;
typedef enum { SAMPLE_PITCHED, SAMPLE_HIT } SampleMode;
typedef enum { FILTER_LOW_PASS, FILTER_HIGH_PASS, FILTER_BAND_PASS } FilterMode;
typedef enum { QUANTISE_OFF, QUANTISE_BEAT, QUANTISE_BAR } Quantise;
typedef enum { TRIGGER_EVERY, TRIGGER_CHANGE } Trigger;
typedef enum { LFO_SINE, LFO_TRIANGLE, LFO_SAW, LFO_SQUARE, LFO_RANDOM, LFO_DRIFT } LfoShape;
/* From MAP_KNOB on, a map turns the knob itself. */
typedef enum {
    MAP_ADD,
    MAP_SET,
    MAP_KNOB,
    MAP_PICKUP,
    MAP_TOGGLE,
    MAP_ENCODER,
    MAP_ENCODER64,
    MAP_ENCODER_SIGNED
} MapMode;
typedef enum { PROGRAM_OFF, PROGRAM_CUE, PROGRAM_SCENE, PROGRAM_SNAPSHOT } ProgramUse;
typedef enum { FOLLOW_OFF, FOLLOW_MIDI, FOLLOW_LINK, FOLLOW_AUDIO } Follow;
typedef enum { CURVE_LINEAR, CURVE_EXP, CURVE_LOG, CURVE_SMOOTH, CURVE_STEP } Curve;

extern const Choices INSTRUMENT_CHOICES, FILTER_CHOICES, QUANTISE_CHOICES, TRIGGER_CHOICES, LFO_SHAPE_CHOICES,
    MAP_MODE_CHOICES, CURVE_CHOICES, PROGRAM_CHOICES, FOLLOW_CHOICES, SAMPLE_MODE_CHOICES;

static inline bool instrument_is_drum(Instrument instrument) {
    return instrument >= INSTRUMENT_KICK && instrument <= INSTRUMENT_TOM;
}

static inline bool instrument_is_sampled(Instrument instrument) {
    return instrument == INSTRUMENT_SOUNDFONT || instrument == INSTRUMENT_SAMPLE;
}
