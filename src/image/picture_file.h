/* Decodes a picture: PNG and JPEG through their libraries, and the rest through ffmpeg. */
#pragma once

#include "base/file_kind.h"
#include "image/bitmap.h"

/* The picture comes out upright. Free it whether or not this succeeds. The error gives the cause alone. */
bool picture_file_read(const char *path, const FileKind *kind, bool keeps_alpha, Bitmap *bitmap, bool *is_animated,
                       Error *error);
