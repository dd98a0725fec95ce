#include "synth/pluck.h"

#include "base/maths.h"

#include <stdbool.h>

static const double LEVEL = 1;

/* Returns a mode's damping, which comes on top of the note's envelope. It grows with the mode's number and with its
 * frequency. */
static double damping_per_s(int mode, double mode_hz) {
    return mode == 1 ? 0 : 1.1 * (mode - 1) + mode_hz * mode_hz * 1.2e-6;
}

void pluck_start(Pluck *pluck, double timbre) {
    double point = 0.25 - 0.2 * timbre; /* along the string; modes with a node there stay silent */
    for (int mode = 1; mode <= PLUCK_MODES; mode++) {
        pluck->real[mode - 1] = (float)(LEVEL * sin(PI * mode * point) / sqrt(sin(PI * point)) / pow(mode, 1.45));
        pluck->imaginary[mode - 1] = 0;
    }
}

void pluck_shift(Pluck *pluck, double turns) {
    for (int i = 0; i < PLUCK_MODES; i++) {
        pluck->imaginary[i] = pluck->real[i] * (float)sin(TAU * turns * (i + 1));
        pluck->real[i] *= (float)cos(TAU * turns * (i + 1));
    }
}

void pluck_tune(Pluck *pluck, double frequency_hz, double rate_hz) {
    for (int mode = 1; mode <= PLUCK_MODES; mode++) {
        double mode_hz = frequency_hz * mode, angle = TAU * mode_hz / rate_hz;
        double shrink = mode_hz < 0.49 * rate_hz ? exp(-damping_per_s(mode, mode_hz) / rate_hz) : 0;
        pluck->turn_real[mode - 1] = (float)(shrink * cos(angle));
        pluck->turn_imaginary[mode - 1] = (float)(shrink * sin(angle));
    }
}

/* Modes that have died away are zeroed before they turn denormal. */
static void drop_dead_modes(Pluck *pluck) {
    for (int i = 0; i < PLUCK_MODES; i++)
        if (fabsf(pluck->real[i]) + fabsf(pluck->imaginary[i]) < 1e-9F) pluck->real[i] = pluck->imaginary[i] = 0;
}

void pluck_render(Pluck *pluck, float *out, int frames) {
    Pluck modes = *pluck; /* a local copy stays in vector registers */
    for (int frame = 0; frame < frames; frame++) {
        float sums[4];
        for (int i = 0; i < 4; i++)
            sums[i] =
                (modes.imaginary[i] + modes.imaginary[i + 4]) + (modes.imaginary[i + 8] + modes.imaginary[i + 12]);
        out[frame] = (sums[0] + sums[1]) + (sums[2] + sums[3]);
        for (int i = 0; i < PLUCK_MODES; i++) {
            float real = modes.real[i], imaginary = modes.imaginary[i];
            modes.real[i] = real * modes.turn_real[i] - imaginary * modes.turn_imaginary[i];
            modes.imaginary[i] = real * modes.turn_imaginary[i] + imaginary * modes.turn_real[i];
        }
    }
    *pluck = modes;
    drop_dead_modes(pluck);
}
