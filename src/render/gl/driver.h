/* Facts about the current OpenGL context's driver. */
#pragma once

#include "image/image.h"

const char *driver_name(void);
/* Returns whether it draws on the CPU. */
bool driver_is_software(void);
bool driver_is_llvmpipe(void);
/* Returns the longest side that a texture may have, in pixels. */
int driver_largest_side(void);
/* Returns whether all went well since the last call. `shader` and `size` are for the message. */
bool driver_check(const char *shader, Size size, Error *error);

/* Makes the next context that SDL creates one of OpenGL 3.3 core. */
void driver_ask_for_core_profile(void);
