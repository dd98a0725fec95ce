/* What is asked of a stream to or from a sound device. */
#pragma once

#include <stdbool.h>

/* Set one of `play` and `listen`. Both run on the [audio thread]. */
typedef struct {
    double rate_hz;   /* 0 takes the device's own */
    double latency_s; /* It is the latency to ask for, which JACK ignores. */
    /* Fills interleaved stereo, whose first frame will be heard in `latency_s`. */
    void (*play)(float *out, int frames, double latency_s, bool has_underrun, void *context);
    void (*listen)(const float *in, int frames, int channels, double rate_hz, bool has_overrun, void *context);
    void *context;
    bool is_mid_show; /* Another stream may be running. */
} AudioDesc;
