/* A plucked string as a sum of its modes, the higher of which die sooner. It is exactly in tune and cannot alias. */
#pragma once

enum { PLUCK_MODES = 16 };

/* Each mode is a complex number that turns and shrinks by a fixed factor every frame. */
typedef struct {
    float real[PLUCK_MODES], imaginary[PLUCK_MODES];
    float turn_real[PLUCK_MODES], turn_imaginary[PLUCK_MODES];
} Pluck;

/* A higher `timbre` plucks nearer the bridge. Tune it before it is rendered. */
void pluck_start(Pluck *pluck, double timbre);
/* Moves a string that has just been plucked on by this much of its period. */
void pluck_shift(Pluck *pluck, double turns);
void pluck_tune(Pluck *pluck, double frequency_hz, double rate_hz);
void pluck_render(Pluck *pluck, float *out, int frames);
