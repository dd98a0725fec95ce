/* What the instruments `soundfont` and `sample` play from: a font, a sound file or a folder of them, as an asset. */
#pragma once

#include "base/asset.h"
#include "base/file.h"

typedef enum { SOUND_SAMPLES, SOUND_FONT } SoundKind;

typedef struct SampleSet SampleSet;
typedef struct Font Font;

/* One that could not be read has neither samples nor a font. It keeps its name, so that saving loses nothing. */
typedef struct {
    Asset asset;
    SoundKind kind;
    Path path;
    Path reference; /* It finds the file again from any folder, and is empty for the default font. */
    SampleSet *samples;
    Font *font;
} Sound;

/* Each voice's samples are at its index, and the font comes after them. Any may be NULL. */
enum { SOUND_OF_FONT = 64, SOUND_COUNT };

typedef struct {
    const Sound *at[SOUND_COUNT];
} Sounds;

static inline SoundKind sound_kind_at(int index) {
    return index == SOUND_OF_FONT ? SOUND_FONT : SOUND_SAMPLES;
}

/* These return NULL where there is nothing to play. */
static inline const SampleSet *sounds_samples(const Sounds *sounds, int voice) {
    return sounds->at[voice] ? sounds->at[voice]->samples : NULL;
}

static inline const Font *sounds_font(const Sounds *sounds) {
    return sounds->at[SOUND_OF_FONT] ? sounds->at[SOUND_OF_FONT]->font : NULL;
}

/* These three hold or release each asset that is pointed to. [any thread] */
void sounds_hold(const Sounds *sounds);
void sounds_release(const Sounds *sounds);
void sounds_replace(Sounds *held, const Sounds *wanted);
