/* Sine and band-limited saw oscillators. Each saw table holds only the harmonics that fit under its highest pitch. */
#pragma once

#include <stdint.h>

enum { WAVE_BITS = 12, WAVE_FRAMES = 1 << WAVE_BITS, SAW_TABLES = 19 };

typedef struct {
    float sine[WAVE_FRAMES + 1];
    float saws[SAW_TABLES][WAVE_FRAMES + 1];
} Wavetables;

typedef struct {
    const float *table;
    uint32_t phase, increment;
} WaveOscillator;

void wavetables_build(Wavetables *tables);

/* `cycles_per_frame` is below one half. Both waves start at zero, rising. */
WaveOscillator wave_sine(const Wavetables *tables, double cycles_per_frame);
WaveOscillator wave_saw(const Wavetables *tables, double cycles_per_frame);

void wave_render(WaveOscillator *oscillator, float *out, int frames);
