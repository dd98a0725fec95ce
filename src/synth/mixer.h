/* From the voices' raw blocks to the finished stereo block: strips, echo, reverb, master level and limiter. Only create
 * and destroy allocate. */
#pragma once

#include "param/values.h"
#include "synth/block.h"

typedef struct Mixer Mixer;

Mixer *mixer_create(double rate_hz);
void mixer_destroy(Mixer *mixer);

/* Adds one voice to the block being mixed, and uses `samples` as scratch space. Call it for every block, with
 * `sounding` false when the samples are silence: the filter then rings out, and after that the call is free. */
void mixer_add_voice(Mixer *mixer, int index, const VoiceValues *voice, double envelope, bool sounding,
                     float samples[BLOCK_FRAMES]);

/* Fades the echo and reverb out and empties them. */
void mixer_cut_tails(Mixer *mixer);

/* Finishes this block, and gives out the one before it (see limiter.h). */
void mixer_finish(Mixer *mixer, const MusicValues *music, StereoBlock *out);
