/* The values of the picture: the part of Values that the renderer reads. */
#pragma once

#include "param/palette.h"
#include "param/picture_choices.h"
#include "param/world_values.h"
#include "sequence/accumulator.h"

#include <stdbool.h>

/* Every drift and every flight closes after this long at speed 1. */
enum { DRIFT_PERIOD_S = 600, FLIGHT_PERIOD_S = 600 };
enum { SCENE_INPUT_MAX = 64, VECTOR_MAX = 4, EFFECT_MAX = 8 };

typedef struct {
    double target[3];
    double distance, yaw_deg, pitch_deg, roll_deg, fov_deg, spin_deg_per_s;
    double aperture, focus;
    double drift, drift_path, drift_speed;
    double drifted_s; /* how far along its path; it has no address */
    double speed, path, along_s, clearance, bank, pan_deg, tilt_deg;
} CameraValues;

/* A flight that has slowed to a stop stays where it is. */
static inline bool flight_is_on(const CameraValues *camera) {
    return (FlightChoice)camera->path == FLIGHT_TUNNEL ||
           ((FlightChoice)camera->path == FLIGHT_OPEN && (camera->speed != 0 || camera->along_s != 0));
}

typedef struct {
#define LOOK_ROW(field, ...) double field;
#define LOOK_FIELDS
#include "param/look_rows.inc"
#undef LOOK_FIELDS
} LookValues;

/* One scene and how it is seen. */
typedef struct {
    double inputs[SCENE_INPUT_MAX][VECTOR_MAX];
    CameraValues camera;
    LookValues look;
    AirColours colours;
    LampValues lamps[LAMP_MAX];
    /* These two have no address, and only effective values have them. */
    double pulse_ages_s[LIGHT_PULSE_MAX]; /* since the latest notes of /look/pulse_voice; negative for none */
    Word word;
} LayerValues;

typedef struct {
    double shortcuts, adaptive, fps, samples, shutter, stride;
} QualityValues;

/* The music as shaders are told of it. None of these has an address. */
typedef struct {
    double step, step_phase, beat, beats_per_bar;
    double voice_count, delay_steps, wrap;
    double values[VOICE_MAX], envelopes[VOICE_MAX], notes[VOICE_MAX], pans[VOICE_MAX];
} HeardValues;

enum { LAYER_COUNT = 2 };

typedef struct {
    double inputs[SCENE_INPUT_MAX][VECTOR_MAX];
    double mix;
} EffectValues;

typedef struct {
    LayerValues layer, upper;
    double mix, blend;
    EffectValues effects[EFFECT_MAX];
    HeardValues heard;
    QualityValues quality;
    double blackout, flash_limit;
} PictureValues;

static inline const LayerValues *layer_at(const PictureValues *picture, int index) {
    return index ? &picture->upper : &picture->layer;
}
