#include "hearing/bands.h"

#include "base/maths.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

/* The window rises slowly, which tells low notes apart, and falls quickly, so that a new sound shows at once. */
static const double WINDOW_S = 1024.0 / 24000, FALL_SHARE = 0.1875;
static const double LOUDEST_FALL_S = 4, SILENCE = 1e-6;
/* These count in steps of 1 / WINDOW_S hertz. */
static const int EDGES[BAND_COUNT + 1] = {1,  2,  3,  4,  5,  6,  7,   8,   10,  12, 15,
                                          19, 24, 32, 44, 64, 96, 144, 216, 320, 460};

static void make_window(float *window, int size) {
    double peak = (1 - FALL_SHARE) * size, energy = 0;
    for (int i = 0; i < size; i++) {
        double edge = i < peak ? (i + 0.5) / peak : (size - i - 0.5) / (size - peak);
        window[i] = (float)(0.5 - 0.5 * cos(PI * edge));
        energy += window[i] * window[i];
    }
    for (int i = 0; i < size; i++) window[i] /= (float)sqrt(size * energy / 2);
}

void bands_open(Bands *bands, double rate_hz) {
    int size = kiss_fftr_next_fast_size_real((int)lround(WINDOW_S * rate_hz));
    size_t bytes = (size_t)size * sizeof(float);
    *bands = (Bands){.rate_hz = rate_hz,
                     .size = size,
                     .samples = memory_alloc(bytes),
                     .window = memory_alloc(bytes),
                     .windowed = memory_alloc(bytes),
                     .bins = memory_alloc((size_t)(size / 2 + 1) * sizeof *bands->bins),
                     .transform = kiss_fftr_alloc(size, 0, NULL, NULL),
                     .until_hop = rate_hz / BAND_HOPS_PER_S,
                     .loudest = SILENCE};
    make_window(bands->window, size);
}

void bands_close(Bands *bands) {
    free(bands->samples);
    free(bands->window);
    free(bands->windowed);
    free(bands->bins);
    kiss_fftr_free(bands->transform);
}

static int bin_at(const Bands *bands, int edge) {
    return (int)fmin(round(edge * bands->size / (WINDOW_S * bands->rate_hz)), 0.5 * bands->size);
}

static void finish_hop(Bands *bands) {
    for (int i = 0, from = bands->newest; i < bands->size; i++) {
        if (++from == bands->size) from = 0;
        bands->windowed[i] = bands->samples[from] * bands->window[i];
    }
    kiss_fftr(bands->transform, bands->windowed, bands->bins);
    memmove(bands->past + 1, bands->past, sizeof bands->past - sizeof *bands->past);
    double whole = 0;
    for (int band = 0; band < BAND_COUNT; band++) {
        double energy = 0;
        for (int bin = bin_at(bands, EDGES[band]), end = bin_at(bands, EDGES[band + 1]); bin < end; bin++)
            energy += (double)bands->bins[bin].r * bands->bins[bin].r + (double)bands->bins[bin].i * bands->bins[bin].i;
        bands->past[0][band] = (float)sqrt(energy);
        whole += energy;
    }
    bands->level = sqrt(whole);
    bands->loudest = fmax(fmax(bands->level, SILENCE), bands->loudest * exp(-1 / (BAND_HOPS_PER_S * LOUDEST_FALL_S)));
}

bool bands_feed(Bands *bands, float sample) {
    if (++bands->newest == bands->size) bands->newest = 0;
    bands->samples[bands->newest] = sample;
    if (--bands->until_hop > 0) return false;
    bands->until_hop += bands->rate_hz / BAND_HOPS_PER_S;
    finish_hop(bands);
    return true;
}

float bands_highest(const Bands *bands, int band, int first, int last) {
    float highest = 0;
    for (int hop = first; hop <= last; hop++) highest = fmaxf(highest, bands->past[hop][band]);
    return highest;
}
