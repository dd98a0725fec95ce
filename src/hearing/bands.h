/* The last moment of a sound in 20 bands, from 23 Hz to 11 kHz. src/hearing/training/train.py works them out alike. */
#pragma once

#include <kiss_fftr.h>
#include <stdbool.h>

enum { BAND_COUNT = 20, BAND_HOPS_PER_S = 200, BAND_HOPS_KEPT = 34 };

typedef struct {
    double rate_hz;
    int size, newest;
    float *samples, *window, *windowed;
    kiss_fft_cpx *bins;
    kiss_fftr_cfg transform;
    double until_hop;                       /* in samples */
    float past[BAND_HOPS_KEPT][BAND_COUNT]; /* RMS levels, the newest hop first */
    double level, loudest;                  /* of all bands together: now, and lately */
} Bands;

void bands_open(Bands *bands, double rate_hz);
void bands_close(Bands *bands);
/* Returns true when the sample completes a hop. */
bool bands_feed(Bands *bands, float sample);
/* Returns the band's highest level from `first` hops ago to `last`. */
float bands_highest(const Bands *bands, int band, int first, int last);
