/* A section's knobs as the lines of a patch file, such as `/voice/3/mute = on` under [section/2]. */
#pragma once

#include "patch/lines.h"
#include "patch/patch.h"

/* Returns whether the address is that of a knob within a section, and not one of the section's own. */
bool section_has_line(const char *address);
/* Adds such a line to its section's list, in place of any for the same address. */
bool section_take_line(Patch *patch, const Line *line, Report *report);
/* Reports sections that have no length, an order that names them, and a form that changes too much. */
void sections_check(const Patch *patch, const char *file, Report *report);
