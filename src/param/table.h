/* The address table: every knob, signal and action that is not a scene's own input. */
#pragma once

#include "param/param.h"

/* The name that takes the second scene or an effect away. */
#define NO_SCENE "none"

enum { PARAM_TABLE_MAX = 512 };

extern const Param PARAM_TABLE[];
extern const int PARAM_TABLE_COUNT;
