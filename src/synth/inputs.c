#include "synth/inputs.h"

#include "param/choices.h"

#include <math.h>

static const double RING_OUT_S = 0.25;

void inputs_filter(Inputs *inputs, const VoiceValues *voices, const double *envelopes, double rate_hz, double speed) {
    int count = 0;
    double frame_s = 1 / rate_hz;
    for (uint64_t left = inputs->sounding; left; left &= left - 1) {
        int i = __builtin_ctzll(left);
        const VoiceValues *voice = &voices[i];
        inputs->silent_blocks[i] = inputs->frames_written[i] > 0 ? 0 : inputs->silent_blocks[i] + 1;
        if (inputs->frames_written[i] < BLOCK_FRAMES) inputs_claim(inputs, i, BLOCK_FRAMES, BLOCK_FRAMES);
        inputs->frames_written[i] = 0;
        double cutoff_hz = voice->cutoff_hz;
        if (voice->sweep_octaves != 0) cutoff_hz *= exp2(voice->sweep_octaves * envelopes[i]);
        FilterMode mode = (FilterMode)voice->filter;
        filter_tune(&inputs->filters, i,
                    (FilterKnobs){cutoff_hz * frame_s, voice->resonance, mode == FILTER_LOW_PASS,
                                  mode == FILTER_BAND_PASS, mode == FILTER_HIGH_PASS},
                    speed);
        count = i + 1;
    }
    filter_process(&inputs->filters, inputs->blocks, count);
}

uint64_t inputs_retire(Inputs *inputs, double rate_hz) {
    int longest = (int)(RING_OUT_S / BLOCK_FRAMES * rate_hz) - 1;
    uint64_t retired = 0;
    for (uint64_t left = inputs->sounding; left; left &= left - 1) {
        int i = __builtin_ctzll(left);
        if (inputs->silent_blocks[i] < longest) continue;
        filter_reset(&inputs->filters, i);
        retired |= UINT64_C(1) << i;
    }
    inputs->sounding &= ~retired;
    return retired;
}
