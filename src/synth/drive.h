/* Soft clipping that does not alias. It runs at eight times the sample rate, and each sample there is the curve's mean
 * since the last (antiderivative antialiasing: Parker, Zavalishin and Le Bivic). It delays the sound by 31 frames. */
#pragma once

#include "synth/sinc.h"
#include "synth/smooth.h"

enum { DRIVE_PHASES = 8 };

/* The low-pass, as a row for each phase of the higher rate. */
typedef struct {
    float taps[DRIVE_PHASES][SINC_FRAMES];
} Oversampler;

/* The last frames of one channel. */
typedef struct {
    float inputs[SINC_FRAMES], shaped[DRIVE_PHASES][SINC_FRAMES];
    float last_phase;
} DriveHistory;

/* Starts zeroed. */
typedef struct {
    Smooth amount, wet;
    bool is_stereo;
    DriveHistory histories[2];
} Drive;

void oversampler_build(Oversampler *oversampler);
/* Call it on a zeroed drive if the sound is already playing, so that the drive fades in. */
void drive_fade_in(Drive *drive);
/* `amount` is from 0 to 1, `side` is NULL for a mono sound, and `speed` is as for smooth_next. It returns false once
 * it has faded out, and must be zeroed before it is used again. */
bool drive_process(Drive *drive, const Oversampler *oversampler, double amount, double speed, float *mid, float *side);
