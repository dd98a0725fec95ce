/* Takes a first frame from ffmpeg, in Netpbm's PAM format, whose header gives the size. */
#pragma once

#include "base/process.h"
#include "image/bitmap.h"

/* `line` has ffmpeg's input and filters, and is freed. `has_more` may be NULL. */
bool pam_read_first(CommandLine *line, Bitmap *bitmap, bool *has_more, Error *error);
