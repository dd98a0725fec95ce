/* An SF2 or SF3 font, as FluidSynth has read it. */
#pragma once

#include "sampled/sound.h"

/* The error names the file. */
Font *font_read(const char *path, Error *error);
void font_destroy(Font *font);
