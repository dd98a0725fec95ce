#include "synth/strip.h"

#include "base/maths.h"

static void set_goals(Strip *strip, const VoiceValues *voice) {
    strip->gain = voice->gain;
    strip->pan = voice->pan;
    strip->reverb = voice->reverb;
    strip->echo = voice->echo;
    /* The pan keeps the power equal. */
    strip->goals[BUS_LEFT] = (float)(voice->gain * sin((1 - voice->pan) * PI / 4));
    strip->goals[BUS_RIGHT] = (float)(voice->gain * sin((1 + voice->pan) * PI / 4));
    strip->goals[BUS_REVERB] = (float)(voice->gain * voice->reverb);
    strip->goals[BUS_ECHO] = (float)(voice->gain * voice->echo);
}

VECTORISED static void add_ramped(const float *restrict samples, Ramp level, float *restrict bus) {
    for (int i = 0; i < BLOCK_FRAMES; i++) bus[i] += samples[i] * ramp_at(level, i);
}

void strip_move(Strip *strip, const VoiceValues *voice, double speed, const float *mid, const float *side,
                Buses *buses) {
    set_goals(strip, voice);
    strip->is_settled = true;
    for (int bus = 0; bus < BUS_COUNT; bus++) {
        Ramp level = smooth_next(&strip->levels[bus], strip->goals[bus], speed);
        strip->is_settled &= smooth_is_at(&strip->levels[bus], strip->goals[bus]);
        add_ramped(mid, level, buses->blocks[bus]);
        if (side && bus <= BUS_RIGHT) add_ramped(side, ramp_times(level, bus == BUS_LEFT ? 1 : -1), buses->blocks[bus]);
    }
}

void buses_finish(Buses *buses) {
    kernels()->add_sends(buses->waiting, buses->waiting_count, (float *)buses->blocks);
    buses->waiting_count = 0;
}
