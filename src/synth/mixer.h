/* From the voices' raw blocks to a stereo block: filters, strips, echo, reverb, master level and DC blocker. Only
 * create and destroy allocate. */
#pragma once

#include "param/values.h"
#include "synth/inputs.h"

typedef struct Mixer Mixer;

Mixer *mixer_create(double rate_hz);
void mixer_destroy(Mixer *mixer);
/* As it was when created. */
void mixer_reset(Mixer *mixer);

/* Returns where the voices write their blocks. */
Inputs *mixer_inputs(Mixer *mixer);
/* Fades the echo and reverb out and empties them. */
void mixer_cut_tails(Mixer *mixer);
/* `envelopes` has each voice's, to sweep its filter. */
void mixer_finish(Mixer *mixer, const MusicValues *music, const double *envelopes, StereoBlock *out);
