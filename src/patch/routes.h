/* Resolves the names in a patch: each map's two ends, and whatever was left on `auto`. */
#pragma once

#include "param/settings.h"
#include "patch/patch.h"

/* An unknown address is a valid source, unless it is plainly a typing error for one of nacci's own. Empty text is
 * valid. */
bool routes_check_from(const Patch *patch, const char *address, Error *error);

/* A target may be a pattern. An input that the current scene lacks is valid, and lies dormant. Empty text is valid. */
bool routes_check_to(const Patch *patch, int map, const char *address, Error *error);

/* The span of a map's source: its `in`, or else the source's own. */
Range routes_span(const Patch *patch, int map);

/* A bit for each LFO that the patch sets or maps. */
unsigned routes_lfos_used(const Patch *patch);
/* Fills in what comes from the patch, and leaves the rest as it is. */
void routes_resolve(const Patch *patch, Settings *settings);
