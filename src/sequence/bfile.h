/* OEIS b-files: a line for each term, with its index and its value. */
#pragma once

#include "base/file.h"

#include <stdint.h>

enum { BFILE_MAX_BYTES = 256 << 20 };

/* A file's terms, reduced. It never changes once read, so any thread may use it. */
typedef struct Terms {
    Path path;
    int modulus;
    uint8_t *values;
    size_t count;
    struct Terms *next;
} Terms;

/* `*kept` is a list that starts NULL and owns the result, so the audio thread can never be left with a freed one. The
 * error names the file and line. */
const Terms *bfile_read(Terms **kept, const char *path, int modulus, Error *error);
void bfile_free_all(Terms *kept);
