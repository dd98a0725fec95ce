#include "synth/strip.h"

#include "base/maths.h"

VECTORISED static void add_ramped(const float *restrict samples, Ramp level, float *restrict bus) {
    for (int i = 0; i < BLOCK_FRAMES; i++) bus[i] += samples[i] * ramp_at(level, i);
}

bool strip_process(Strip *strip, const VoiceValues *voice, double speed, const float *mid, const float *side,
                   Buses *buses) {
    /* The pan keeps the power equal. */
    if (!strip->levels[BUS_LEFT].started || voice->pan != strip->pan) {
        strip->pan = voice->pan;
        strip->left_share = sin((1 - voice->pan) * PI / 4);
        strip->right_share = sin((1 + voice->pan) * PI / 4);
    }
    const double shares[BUS_COUNT] = {strip->left_share, strip->right_share, voice->reverb, voice->echo};
    Send send = {mid};
    bool is_steady = true;
    for (int bus = 0; bus < BUS_COUNT; bus++) {
        send.levels[bus] = (float)(voice->gain * shares[bus]);
        is_steady &= smooth_is_at(&strip->levels[bus], send.levels[bus]);
    }
    if (is_steady) {
        buses->steady[buses->steady_count++] = send;
        if (side) buses->steady[buses->steady_count++] = (Send){side, {send.levels[BUS_LEFT], -send.levels[BUS_RIGHT]}};
        return true;
    }
    for (int bus = 0; bus < BUS_COUNT; bus++) {
        Ramp level = smooth_next(&strip->levels[bus], send.levels[bus], speed);
        add_ramped(mid, level, buses->blocks[bus]);
        if (side && bus <= BUS_RIGHT) add_ramped(side, ramp_times(level, bus == BUS_LEFT ? 1 : -1), buses->blocks[bus]);
    }
    return false;
}
