/* Gives a patch the values of a file's lines, and reports what is wrong with each. */
#pragma once

#include "patch/lines.h"
#include "patch/patch.h"

/* There must be at least one line. */
void apply_lines(Patch *patch, const Lines *lines, Report *report);
/* A copy of `patch` with the lines laid over it. NULL, with a warning, if a file that they name cannot be read. */
Patch *apply_as_snapshot(const Patch *patch, const Lines *lines, Report *report);
