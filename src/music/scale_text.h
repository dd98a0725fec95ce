/* Scales of the user's own: a list of semitones, or a Scala tuning file. */
#pragma once

#include "base/error.h"
#include "music/scale.h"

/* The text is a list such as "0 2 3.5 7 10", which rises from 0 and stays below 12. */
bool scale_parse_list(const char *text, Scale *scale, Error *error);
/* The error names the file and line. */
bool scale_read_scala(const char *path, Scale *scale, Error *error);
