#include "synth/wavetable.h"

#include "base/maths.h"

#include <string.h>

/* About as loud as the sine. */
static const double SAW_LEVEL = 0.62;

/* Half an octave apart, from 1 to 512. */
static int harmonics_in(int table) {
    return (int)floor(exp2(table / 2.0) + 1e-9);
}

static void add_harmonic(float *table, const float *sine, int harmonic) {
    float level = (float)((harmonic % 2 ? SAW_LEVEL : -SAW_LEVEL) / harmonic);
    for (int i = 0; i <= WAVE_FRAMES; i++) table[i] += level * sine[i * harmonic % WAVE_FRAMES];
}

void wavetables_build(Wavetables *tables) {
    for (int i = 0; i <= WAVE_FRAMES; i++) tables->sine[i] = (float)sin(TAU * i / WAVE_FRAMES);
    float sum[WAVE_FRAMES + 1] = {0};
    for (int table = 0, harmonic = 1; table < SAW_TABLES; table++) {
        for (; harmonic <= harmonics_in(table); harmonic++) add_harmonic(sum, tables->sine, harmonic);
        memcpy(tables->saws[table], sum, sizeof sum);
    }
}

static WaveOscillator oscillator_on(const float *table, double cycles_per_frame) {
    return (WaveOscillator){.table = table, .increment = (uint32_t)llround(cycles_per_frame * 0x1p32)};
}

WaveOscillator wave_sine(const Wavetables *tables, double cycles_per_frame) {
    return oscillator_on(tables->sine, cycles_per_frame);
}

WaveOscillator wave_saw(const Wavetables *tables, double cycles_per_frame) {
    int table = SAW_TABLES - 1;
    while (table > 0 && harmonics_in(table) * cycles_per_frame >= 0.5) table--;
    return oscillator_on(tables->saws[table], cycles_per_frame);
}

void wave_render(WaveOscillator *oscillator, float *out, int frames) {
    enum { FRACTION_BITS = 32 - WAVE_BITS };
    uint32_t phase = oscillator->phase;
    for (int i = 0; i < frames; i++, phase += oscillator->increment) {
        const float *pair = oscillator->table + (phase >> FRACTION_BITS);
        float fraction = (float)(phase & ((1U << FRACTION_BITS) - 1)) / (1U << FRACTION_BITS);
        out[i] = pair[0] + (pair[1] - pair[0]) * fraction;
    }
    oscillator->phase = phase;
}
