#include "synth/strip.h"

#include "base/maths.h"

VECTORISED static void send(Strip *strip, const double *goals, double speed, const float *restrict samples,
                            float *restrict buses) {
    for (int bus = 0; bus < BUS_COUNT; bus++, buses += BLOCK_FRAMES) {
        if (!smooth_is_at(&strip->levels[bus], goals[bus])) {
            Ramp level = smooth_next(&strip->levels[bus], goals[bus], speed);
            for (int i = 0; i < BLOCK_FRAMES; i++) buses[i] += samples[i] * ramp_at(level, i);
        } else if (goals[bus] != 0) {
            float level = (float)goals[bus];
            for (int i = 0; i < BLOCK_FRAMES; i++) buses[i] += samples[i] * level;
        }
    }
}

void strip_process(Strip *strip, const VoiceValues *voice, double speed, const float samples[BLOCK_FRAMES],
                   float buses[BUS_COUNT][BLOCK_FRAMES]) {
    /* The pan keeps the power equal. */
    if (!strip->levels[BUS_LEFT].started || voice->pan != strip->pan) {
        strip->pan = voice->pan;
        strip->left_share = sin((1 - voice->pan) * PI / 4);
        strip->right_share = sin((1 + voice->pan) * PI / 4);
    }
    const double goals[BUS_COUNT] = {voice->gain * strip->left_share, voice->gain * strip->right_share,
                                     voice->gain * voice->reverb, voice->gain * voice->echo};
    send(strip, goals, speed, samples, &buses[0][0]);
}
