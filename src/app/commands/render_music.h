/* `nacci render` to sound and to MIDI. */
#pragma once

#include "app/options.h"

/* A numbered name gives a stem for each voice. */
bool render_sound(const Patch *patch, const Options *options, Error *error);
bool render_midi(const Patch *patch, const Options *options, Error *error);
