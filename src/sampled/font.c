#include "sampled/font.h"

#include <stdlib.h>

Font *font_read(const char *path, Error *error) {
    error_set(error, "cannot play %s: this nacci was built without FluidSynth", path);
    return NULL;
}

void font_destroy(Font *font) {
    free(font);
}
