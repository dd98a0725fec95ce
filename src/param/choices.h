/* The named alternatives of a choice. Controllers and maps choose by index, so every list only grows at its end. */
#pragma once

#include "base/choice_list.h"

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
} Instrument;
typedef enum { QUANTISE_OFF, QUANTISE_BEAT, QUANTISE_BAR } Quantise;
typedef enum { TRIGGER_EVERY, TRIGGER_CHANGE } Trigger;
typedef enum { VIEW_LIT, VIEW_MASK, VIEW_NORMAL, VIEW_SLICE } View;
typedef enum { COLOURING_TRAP, COLOURING_DOMAIN, COLOURING_STEPS } Colouring;
typedef enum { DRIFT_WANDER, DRIFT_DIVE, DRIFT_CIRCLE } DriftPath;
typedef enum { BLEND_NORMAL } Blend; /* post/blend.frag knows the rest */
typedef enum { LFO_SINE, LFO_TRIANGLE, LFO_SAW, LFO_SQUARE, LFO_RANDOM, LFO_DRIFT } LfoShape;
/* From MAP_KNOB on, a map turns the knob itself. */
typedef enum { MAP_ADD, MAP_SET, MAP_KNOB, MAP_PICKUP, MAP_TOGGLE, MAP_ENCODER, MAP_ENCODER64 } MapMode;
typedef enum { PROGRAM_OFF, PROGRAM_CUE, PROGRAM_SCENE, PROGRAM_SNAPSHOT } ProgramUse;
typedef enum { FOLLOW_OFF, FOLLOW_MIDI, FOLLOW_LINK } Follow;
typedef enum { CURVE_LINEAR, CURVE_EXP, CURVE_LOG, CURVE_SMOOTH, CURVE_STEP } Curve;

extern const Choices INSTRUMENT_CHOICES, QUANTISE_CHOICES, TRIGGER_CHOICES, VIEW_CHOICES, BLEND_CHOICES,
    COLOURING_CHOICES, DRIFT_PATH_CHOICES, LFO_SHAPE_CHOICES, MAP_MODE_CHOICES, CURVE_CHOICES, PROGRAM_CHOICES,
    FOLLOW_CHOICES;

static inline bool instrument_is_drum(Instrument instrument) {
    return instrument >= INSTRUMENT_KICK && instrument <= INSTRUMENT_HAT;
}
