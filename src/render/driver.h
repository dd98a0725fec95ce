/* Facts about the current OpenGL context's driver. */
#pragma once

#include <stdbool.h>

const char *driver_name(void);
/* Whether it draws on the CPU. */
bool driver_is_software(void);
bool driver_is_llvmpipe(void);
