/* Shader text put together from several files. It remembers where each line came from, so that a driver's complaint
 * can name the user's own file and line. */
#pragma once

#include "base/library.h"
#include "base/report.h"

typedef struct {
    char *file;
    int first_line;      /* in the whole text, from 1 */
    int first_file_line; /* in `file` */
} GlslSpan;

/* Starts zeroed. */
typedef struct {
    Text text;
    int line_count;
    GlslSpan *spans;
    int span_count;
} Glsl;

void glsl_free(Glsl *glsl);

/* Adds lines that the program wrote itself. `chars` ends in a newline. */
void glsl_add_generated(Glsl *glsl, const char *chars);

/* Adds `chars`, which begins at `origin`. A line `#include "NAME"` is replaced by that file, found beside the including
 * file or else in the library's shaders folder; a file is included only once. */
bool glsl_add_text(Glsl *glsl, const Library *library, const char *chars, Place origin, Error *error);

/* Adds a bundled file, named from the shaders folder. */
bool glsl_add_bundled(Glsl *glsl, const Library *library, const char *name, Error *error);

void glsl_add_glsl(Glsl *glsl, const Glsl *more);

bool glsl_has_file(const Glsl *glsl, const char *file);
/* Changes when any of its files does. */
uint64_t glsl_stamp(const Glsl *glsl);
Place glsl_place_of(const Glsl *glsl, int line);
