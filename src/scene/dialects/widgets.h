/* Fragmentarium's sliders and presets, as the INPUTS, PRESETS and DEFAULTS of a header. */
#pragma once

#include "base/text.h"

#include <jansson.h>

/* Takes a line such as `uniform float Scale; slider[0,2,4]`, and appends the GLSL that is to stand in its place.
 * Returns false if the line is anything else. */
bool widgets_read_uniform(json_t *inputs, const char *line, Text *code);
/* `presets` has an object of names and texts for each. This adds the header's PRESETS and DEFAULTS, and the input that
 * chooses among them. */
void widgets_add_presets(json_t *header, json_t *presets);
