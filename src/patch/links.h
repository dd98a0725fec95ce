/* Resolves the names in a patch: each map's two ends, and whatever was left on `auto`. */
#pragma once

#include "param/settings.h"
#include "patch/patch.h"

/* An unknown address is a valid source, unless it is plainly a slip for one of nacci's own. Empty text is valid. */
bool links_check_from(const Patch *patch, const char *address, Error *error);

/* A target may be a pattern. An input that the current scene lacks is valid, and lies dormant. Empty text is valid. */
bool links_check_to(const Patch *patch, int map, const char *address, Error *error);

/* Gives numbers sent to an address that is not nacci's own to the maps that listen to it. A map reads the first number,
 * or with /x, /y, /z or /w after the address, that one. False if no map listens. */
bool links_receive(Patch *patch, const char *pattern, const double *numbers, int count);

/* Fills in all but `loads` and `following`. */
void links_resolve(const Patch *patch, Settings *settings);
