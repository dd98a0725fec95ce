/* What a file is, going by its first bytes and not by its name. */
#pragma once

#include "base/process.h"

typedef enum { MEDIUM_OTHER, MEDIUM_TEXT, MEDIUM_PICTURE, MEDIUM_VIDEO, MEDIUM_SOUND } Medium;

typedef struct {
    const char *name; /* such as "a WebP picture" */
    Medium medium;
    /* It is ffmpeg's name for the container, or NULL if ffmpeg is not to read it. A playlist, which could make ffmpeg
     * open other files, has none. */
    const char *container;
} FileKind;

/* The error gives the cause alone, with no path. */
bool file_kind_of(const char *path, FileKind *kind, Error *error);
/* Adds the words with which ffmpeg or ffprobe reads this file, and no other. */
void command_line_add_media(CommandLine *line, const FileKind *kind, const char *path);
