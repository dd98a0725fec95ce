/* The moving values of the picture that is playing and, between two cues, of the one that is leaving. */
#pragma once

#include "engine/motion.h"
#include "render/frame.h"

typedef struct PictureDecks PictureDecks;

PictureDecks *picture_decks_create(const Settings *settings, const PatchAssets *assets);
void picture_decks_destroy(PictureDecks *decks);

/* Another cue's settings wait until the engine has brought it in. */
void picture_decks_set(PictureDecks *decks, const Settings *settings, const PatchAssets *assets);
/* Takes only the blackout, which cannot wait, from settings whose shaders are not ready. */
void picture_decks_set_blackout(PictureDecks *decks, const Settings *settings);
void picture_decks_hear(PictureDecks *decks, const Signal *signal);

/* Fills in the assets and values for the frame's time. During a crossfade `leaving` becomes the other picture. Both
 * are valid until the decks are next used. */
void picture_decks_fill(PictureDecks *decks, Frame *frame, Frame *leaving);
