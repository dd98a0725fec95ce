/* From the voices' raw blocks to a stereo block. Each voice has a filter, inserts, ducking and a strip; then come the
 * echo, the reverb, the compressor, the DJ filter, the master level and a DC blocker. Only create and destroy allocate.
 */
#pragma once

#include "param/values.h"
#include "synth/compressor.h"
#include "synth/inputs.h"

typedef struct Mixer Mixer;

/* A stereo voice's left is its mid plus its side, and its right is its mid less its side. A mono voice has no side. */
typedef struct {
    Inputs mids, sides;
} MixerInputs;

Mixer *mixer_create(double rate_hz, CompressorLink link);
void mixer_destroy(Mixer *mixer);
/* As it was when created. */
void mixer_reset(Mixer *mixer);

/* Returns where the voices write their blocks. */
MixerInputs *mixer_inputs(Mixer *mixer);
/* Call it whenever a value of a voice may have changed. Until then the mixer does not look at most of them. */
void mixer_knobs_moved(Mixer *mixer);
/* Tells the mixer of a note at `frame` of this block, heard or not, so that other voices can duck. */
void mixer_note_on(Mixer *mixer, const MusicValues *music, int voice, int frame, double velocity);
/* Fades the echo and reverb out and empties them. */
void mixer_cut_tails(Mixer *mixer);
/* `envelopes` has each voice's, to sweep its filter. */
void mixer_finish(Mixer *mixer, const MusicValues *music, const double *envelopes, StereoBlock *out);
