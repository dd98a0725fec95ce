/* A block for each voice, and the filter that it goes through. A block that has long been silent costs nothing. */
#pragma once

#include "param/values.h"
#include "synth/filter.h"

#include <string.h>

_Static_assert((int)VOICE_MAX <= (int)FILTER_LANES, "each voice needs a filter and a bit");

/* Starts zeroed. */
typedef struct {
    _Alignas(64) float blocks[FILTER_LANES][BLOCK_FRAMES];
    uint64_t sounding;             /* It has a bit for each voice that has been heard lately. */
    int frames_written[VOICE_MAX]; /* of this block */
    int silent_blocks[VOICE_MAX];
    FilterBank filters;
} Inputs;

/* Returns where the caller must write these frames of the voice's block. Those that it skips are silent. */
static inline float *inputs_claim(Inputs *inputs, int voice, int from, int until) {
    float *block = inputs->blocks[voice];
    int written = inputs->frames_written[voice];
    if (written < from) memset(block + written, 0, (size_t)(from - written) * sizeof *block);
    inputs->frames_written[voice] = until;
    inputs->sounding |= UINT64_C(1) << voice;
    return block + from;
}

/* Completes and filters the blocks that are sounding. `envelopes` sweep the filters. */
void inputs_filter(Inputs *inputs, const VoiceValues *voices, const double *envelopes, double rate_hz, double speed);
/* Ends the block. It returns a bit for each voice that has now been silent for long enough to have rung out. */
uint64_t inputs_retire(Inputs *inputs, double rate_hz);
