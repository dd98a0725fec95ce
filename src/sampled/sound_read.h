/* Reads fonts and samples through the asset cache, so that all who name a file share one reading of it.
 * [any thread but the audio thread] */
#pragma once

#include "base/asset_cache.h"
#include "sampled/sound_library.h"

/* Returns the sound as its file is now, held for the caller. */
const Sound *sound_read(AssetCache *cache, const SoundQuery *query, Error *error);
/* The same, but what cannot be read gives a Sound with nothing to play, and the cause is logged once. */
const Sound *sound_read_or_stand_in(AssetCache *cache, const SoundQuery *query);

/* Returns what the asset's stamp would be if it were read now. */
uint64_t sound_present_stamp(const Sound *sound);
