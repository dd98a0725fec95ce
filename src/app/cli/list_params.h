/* `nacci list params`: the address table, with a patch's values. */
#pragma once

#include "patch/patch.h"

/* The addresses of listing_visit, and the keys of a map even if there is none. */
void list_params(const Patch *patch, bool as_json);
