/* The addresses worth showing: those of the voices that play, and of the LFOs, layers and effects in use. */
#pragma once

#include "patch/patch.h"

/* Visits whole values, a section at a time. There is always one voice, one cue, and one LFO to spare. */
void listing_visit(const Patch *patch, RefVisitor visit, void *context);
