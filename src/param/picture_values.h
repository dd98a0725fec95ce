/* The values of the picture: the part of Values that the renderer reads. */
#pragma once

#include "param/palette.h"
#include "sequence/accumulator.h"

/* Every drift closes after this long at speed 1. */
enum { DRIFT_PERIOD_S = 600 };
enum { SCENE_INPUT_MAX = 64, VECTOR_MAX = 4, EFFECT_MAX = 8 };

typedef struct {
    double target[3];
    double distance, yaw_deg, pitch_deg, roll_deg, fov_deg, spin_deg_per_s;
    double aperture, focus;
    double drift, drift_path, drift_speed;
    double drifted_s; /* how far along its path; it has no address */
} CameraValues;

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
} LayerValues;

typedef struct {
    double shortcuts, adaptive, fps, samples, shutter, stride;
} QualityValues;

/* The music as shaders are told of it. None of these has an address. */
typedef struct {
    double step, step_phase, beat, beats_per_bar;
    double voice_count, delay_steps, wrap;
    double values[VOICE_MAX], envelopes[VOICE_MAX];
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
    double blackout;
} PictureValues;

static inline const LayerValues *layer_at(const PictureValues *picture, int index) {
    return index ? &picture->upper : &picture->layer;
}
