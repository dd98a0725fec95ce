/* A block for each voice, and the filter that it goes through. A block that has long been silent costs nothing. */
#pragma once

#include "param/values.h"
#include "synth/filter.h"

#include <string.h>

_Static_assert((int)VOICE_MAX <= (int)FILTER_LANES, "each voice needs a filter and a bit");

/* Starts zeroed. */
typedef struct {
    _Alignas(64) float blocks[FILTER_LANES][BLOCK_FRAMES];
    /* These have a bit for each voice. */
    uint64_t sounding;             /* It has been heard lately. */
    uint64_t complete;             /* Its block has been written to the end. */
    uint64_t ringing;              /* It is sounding, but its last block was not complete. */
    uint64_t steady;               /* Its filter needs no tuning until a knob moves. */
    int frames_written[VOICE_MAX]; /* of a block that is not complete */
    int ringing_blocks[VOICE_MAX];
    FilterBank filters;
} Inputs;

/* Returns where the caller must write these frames of the voice's block. Those that it skips are silent. */
static inline float *inputs_claim(Inputs *inputs, int voice, int from, int until) {
    float *block = inputs->blocks[voice];
    uint64_t bit = UINT64_C(1) << voice;
    if (until - from < BLOCK_FRAMES) {
        int written = inputs->frames_written[voice];
        memset(block + written, 0, (size_t)(from - written) * sizeof *block);
        inputs->frames_written[voice] = until % BLOCK_FRAMES;
    }
    if (until == BLOCK_FRAMES) inputs->complete |= bit;
    inputs->sounding |= bit;
    return block + from;
}

/* Completes and filters the blocks that are sounding. `envelopes` sweep the filters. Clear `steady` first if a knob has
 * moved. */
void inputs_filter(Inputs *inputs, const VoiceValues *voices, const double *envelopes, double rate_hz, double speed);
/* Ends the block. It returns a bit for each voice that has now been silent for long enough to have rung out. */
uint64_t inputs_retire(Inputs *inputs, double rate_hz);
