/* What `auto` stands for in a voice. */
#pragma once

#include "param/values.h"

/* `index` is the voice's place, from 0. Its notes stay automatic, since they depend on the scale of the moment. */
void automatic_resolve(VoiceValues *voice, int index);
