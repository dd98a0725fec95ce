/* `nacci list params`: the address table, with a patch's values. */
#pragma once

#include "patch/patch.h"

/* Leaves out the voices that are not playing and the LFOs that are not in use, but always shows one of each kind. */
void list_params(const Patch *patch, bool as_json);
