/* The moving values of the picture that is playing and, between two cues, of the one that is leaving. */
#pragma once

#include "engine/motion.h"
#include "render/frame.h"

typedef struct Reels Reels;

Reels *reels_create(const Settings *settings, const Cast *cast);
void reels_destroy(Reels *reels);

/* Another cue's settings wait until the engine has brought it in. */
void reels_set(Reels *reels, const Settings *settings, const Cast *cast);
/* Takes only what cannot wait, from settings whose shaders are not ready. */
void reels_set_blackout(Reels *reels, const Settings *settings);
void reels_hear(Reels *reels, const Signal *signal);

/* Fills in the cast and values for the frame's time. During a crossfade `leaving` becomes the other picture. The values
 * are valid until the next call. */
void reels_fill(Reels *reels, Frame *frame, Frame *leaving);
