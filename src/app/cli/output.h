/* What every kind of render needs: numbered file names, and a line of progress. */
#pragma once

#include "base/file.h"

#include <stdint.h>

/* Returns whether the name has a %d or %05d. It is never used as a format. */
bool output_is_numbered(const char *name);
Path output_path(const char *name, int64_t number);

/* Set `total`, and leave the rest zero. */
typedef struct {
    int64_t total;
    double shown_s; /* It is when progress was last shown, or else when the work began. */
} Progress;

/* A short job prints nothing. A terminal gets one line that is rewritten, and a log gets a line every few seconds. */
void progress_show(Progress *progress, int64_t done);
