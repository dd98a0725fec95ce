/* `nacci list params`: the address table, with a patch's values. */
#pragma once

#include "patch/patch.h"

/* Prints the addresses of listing_visit, and the keys of a map even if the patch has none. */
void list_params(const Patch *patch, bool as_json);
