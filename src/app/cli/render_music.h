/* `nacci render` to sound and to MIDI. */
#pragma once

#include "app/offline/replay.h"
#include "app/options.h"

/* A numbered name gives a stem for each voice. */
bool render_sound(const ReplaySource *source, const Options *options, Error *error);
bool render_sound_to(const ReplaySource *source, const Options *options, const char *path, Error *error);
bool render_midi(const ReplaySource *source, const Options *options, Error *error);
