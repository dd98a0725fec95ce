/* What the libFuzzer targets share. */
#pragma once

#include "session/session.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

Catalogue *fuzz_catalogue(void);
/* With every default, and unable to save. */
Session *fuzz_session(void);
/* Aborts unless the patch can be saved, and reads back to the same text. */
void fuzz_check_saving(const Patch *patch);
