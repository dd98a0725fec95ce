/* A feed-forward compressor with a soft knee, linked for both sides. Its detector is the smooth decoupled peak detector
 * of Giannoulis, Massberg and Reiss, in decibels and once a block. */
#pragma once

#include "param/values.h"
#include "synth/smooth.h"

/* Lets the compressor of one render do what that of another did, so that stems are turned down just as their mix is.
 * `exchange` may be NULL. It gets each gain that is worked out, and returns the one to use. How often it is called
 * depends only on the knobs. */
typedef struct {
    float (*exchange)(float gain, void *context);
    void *context;
} CompressorLink;

/* Starts zeroed. */
typedef struct {
    Smooth threshold_db, slope, makeup_db;
    double held_db, over_db; /* These are how far the sound is above the threshold, after the release and the attack. */
    float gains[2];          /* These are the last two blocks', and 0 before the first. */
} Compressor;

/* The threshold is for the block times `scale`. At a ratio of 1 and with no makeup, it costs nothing. */
void compressor_process(Compressor *compressor, const CompressorValues *values, const CompressorLink *link,
                        double rate_hz, double scale, StereoBlock *block);
