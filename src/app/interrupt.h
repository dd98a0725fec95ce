/* Ctrl-C, SIGTERM and a closed terminal ask for a clean stop. The same signal again stops the program at once. */
#pragma once

#include <stdbool.h>

void interrupt_install(void);
bool interrupt_requested(void);
