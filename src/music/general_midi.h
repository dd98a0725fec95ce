/* The presets of a font: General MIDI's 128 programs, and after them the drum kits of General MIDI 2. */
#pragma once

#include "base/choice_list.h"

/* A SoundFont keeps its kits in the bank after MIDI's last. A kit's first key is the bass drum's. */
enum { PROGRAM_COUNT = 128, KEY_COUNT = 128, KIT_BANK = 128, KIT_FIRST_KEY = 36 };

typedef struct {
    int bank, number;
} Program;

extern const Choices PRESET_CHOICES;

Program program_of(int preset, int bank);
