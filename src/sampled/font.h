/* An SF2 or SF3 font, as FluidSynth has read it. */
#pragma once

#include "sampled/preset.h"
#include "sampled/sound.h"

enum { FONT_FILE_MAX_BYTES = 2000 << 20 };

struct Font {
    size_t bytes; /* about what it takes in memory */
    int preset_count;
    Preset *presets;
    void *synth, *settings; /* These are FluidSynth's, and own the samples. */
};

/* Returns FluidSynth's version, or NULL if it cannot be used. */
const char *font_library_version(Error *error);

/* The error names the file. */
Font *font_read(const char *path, Error *error);
void font_destroy(Font *font);

/* If the font lacks that program, it returns the one of that number in the lowest bank, or else the first of all. A kit
 * stands in only for a kit, and likewise for the others, so it may return NULL. [any thread] */
const Preset *font_preset(const Font *font, Program program);
