/* Mesa's software drivers read a uniform once for all pixels only outside loops and branches. Within one they gather it
 * for each pixel, every time round. So for them each plain uniform is copied into a global of its own name as the
 * shader starts. */
#pragma once

#include "base/text.h"

/* The uniform itself then has this before its name. */
#define HOISTED_PREFIX "nacci_hoisted_"

/* Appends `source`, with every line where it was. Samplers, arrays and declarations that are not plain stay as they
 * are. */
void hoist_uniforms(const char *source, Text *hoisted);
