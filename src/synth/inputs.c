#include "synth/inputs.h"

#include "param/choices.h"

#include <math.h>

static const double RING_OUT_S = 0.25;

static void complete_blocks(Inputs *inputs) {
    uint64_t ringing = inputs->sounding & ~inputs->complete;
    for (uint64_t left = ringing; left; left &= left - 1) {
        int i = __builtin_ctzll(left);
        bool was_silent = inputs->ringing >> i & 1 && inputs->frames_written[i] == 0;
        inputs->ringing_blocks[i] = was_silent ? inputs->ringing_blocks[i] + 1 : 1;
        inputs_claim(inputs, i, BLOCK_FRAMES, BLOCK_FRAMES);
    }
    inputs->ringing = ringing;
    inputs->complete = 0;
}

void inputs_filter(Inputs *inputs, const VoiceValues *voices, const double *envelopes, double rate_hz, double speed) {
    if (!inputs->sounding) return;
    complete_blocks(inputs);
    for (uint64_t left = inputs->sounding & ~inputs->steady; left; left &= left - 1) {
        int i = __builtin_ctzll(left);
        const VoiceValues *voice = &voices[i];
        double cutoff_hz =
            voice->cutoff_hz * (voice->sweep_octaves != 0 ? exp2(voice->sweep_octaves * envelopes[i]) : 1);
        FilterMode mode = (FilterMode)voice->filter;
        FilterKnobs knobs = {cutoff_hz / rate_hz, voice->resonance, mode == FILTER_LOW_PASS, mode == FILTER_BAND_PASS,
                             mode == FILTER_HIGH_PASS};
        if (filter_tune(&inputs->filters, i, &knobs, speed) && voice->sweep_octaves == 0)
            inputs->steady |= UINT64_C(1) << i;
    }
    filter_process(&inputs->filters, inputs->blocks, FILTER_LANES - __builtin_clzll(inputs->sounding));
}

uint64_t inputs_retire(Inputs *inputs, double rate_hz) {
    uint64_t retired = 0;
    for (uint64_t left = inputs->ringing; left; left &= left - 1) {
        int i = __builtin_ctzll(left);
        if (inputs->ringing_blocks[i] * BLOCK_FRAMES < RING_OUT_S * rate_hz) continue;
        filter_reset(&inputs->filters, i);
        retired |= UINT64_C(1) << i;
    }
    inputs->sounding &= ~retired;
    inputs->ringing &= ~retired;
    inputs->steady &= ~retired;
    return retired;
}
