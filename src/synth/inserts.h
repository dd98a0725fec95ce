/* What each voice goes through between its filter and its strip: stereo width, drive and chorus. What is off costs
 * nothing. Only create and destroy allocate. */
#pragma once

#include "param/values.h"
#include "synth/inputs.h"

typedef struct Inserts Inserts;

/* The system may supply the pages only when they are first used or reset. */
Inserts *inserts_create(double rate_hz);
void inserts_destroy(Inserts *inserts);
void inserts_reset(Inserts *inserts);

/* Call it before the first block, and whenever a knob has moved. */
void inserts_read_knobs(Inserts *inserts, const VoiceValues *voices);
/* Changes the blocks that are sounding, and returns a bit for each voice whose side must be heard. */
uint64_t inserts_process(Inserts *inserts, const VoiceValues *voices, Inputs *mids, Inputs *sides);
