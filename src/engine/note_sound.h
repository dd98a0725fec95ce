/* Chooses what each pitch of a note is played on: a built-in instrument, a font's preset or a sample. */
#pragma once

#include "engine/voice.h"
#include "synth/poly_voice.h"

/* Where the font or the sample is missing, a built-in instrument stands in. The result has no player yet. */
void note_sound(const Note *note, int pitch_index, const Sounds *sounds, int voice, NoteOn *on);
