/* Sounds the voices' notes, each from its exact frame, and mixes them a block at a time. Frames count from the engine's
 * start, lie within the block in hand, and for each voice never go back. Only create and destroy allocate. */
#pragma once

#include "engine/voice.h"
#include "synth/block.h"

typedef struct Band Band;

typedef struct {
    double rate_hz;
    uint64_t audible;         /* a bit for each voice to be heard; the others only move their envelopes */
    const MusicValues *music; /* the knobs as they are at each moment */
    void (*note_ended)(int voice, int64_t frame, void *context);
    void *context;
} BandDesc;

Band *band_create(const BandDesc *desc);
void band_destroy(Band *band);
/* Falls silent at once, and goes on from this block. */
void band_reset(Band *band, int64_t block_frame);

/* The note ends at `end_frame`, unless something ends it sooner. */
void band_start(Band *band, int voice, Note note, Instrument instrument, int64_t frame, int64_t end_frame);
void band_release(Band *band, int voice, int64_t frame);
void band_cut(Band *band, int voice, int64_t frame);
void band_cut_tails(Band *band);
/* Of the voice's loudest note. */
double band_envelope(const Band *band, int voice);
/* Plays the first `voices` to the block's end. Unless some are audible, `out` is left as it is. */
void band_finish_block(Band *band, int voices, StereoBlock *out);
