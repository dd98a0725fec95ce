/* From the voices' raw blocks to a stereo block: filters, strips, echo, reverb, master level and DC blocker. Only
 * create and destroy allocate. */
#pragma once

#include "param/values.h"
#include "synth/block.h"

typedef struct Mixer Mixer;

Mixer *mixer_create(double rate_hz);
void mixer_destroy(Mixer *mixer);
/* As it was when created. */
void mixer_reset(Mixer *mixer);

/* The voice's block, which starts out silent. Asking for it tells the mixer that the voice is sounding. */
float *mixer_input(Mixer *mixer, int voice);
/* The envelope that sweeps the voice's filter. */
void mixer_set_envelope(Mixer *mixer, int voice, double level);
/* Fades the echo and reverb out and empties them. */
void mixer_cut_tails(Mixer *mixer);
void mixer_finish(Mixer *mixer, const MusicValues *music, StereoBlock *out);
