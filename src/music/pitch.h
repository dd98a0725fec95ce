/* Note names. C4 is MIDI note 60, and A4 is 440 Hz. */
#pragma once

#include "base/text.h"

/* Takes a name such as D3, F#2, Bb3 or B♭3, or a MIDI note number. */
bool pitch_parse(const char *text, double *note, Error *error);
void pitch_format(int note, Text *text);
double pitch_hz(double note);
