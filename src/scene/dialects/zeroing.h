/* WebGL starts every variable and `out` parameter at zero, and shaders that were written for it rely on that. OpenGL
 * leaves them undefined. */
#pragma once

#include "base/text.h"

/* Gives each declaration that lacks one a value of zero. The code must have been stripped, and its lines stay where
 * they are. Declarations within macros are left alone. */
void zero_variables(Text *code);
