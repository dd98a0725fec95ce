/* `nacci render` to a still, to frames and to video. */
#pragma once

#include "app/offline/replay.h"
#include "app/options.h"

bool render_pictures(const ReplaySource *source, const Options *options, Error *error);
bool render_video(const ReplaySource *source, const Options *options, Error *error);
