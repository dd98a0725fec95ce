#include "synth/strip.h"

#include "base/maths.h"

static void send(const StereoBlock *panned, Ramp amount, StereoBlock *bus) {
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        bus->left[i] += panned->left[i] * ramp_at(amount, i);
        bus->right[i] += panned->right[i] * ramp_at(amount, i);
    }
}

void strip_process(Strip *strip, const VoiceValues *voice, double envelope, double rate_hz, float samples[BLOCK_FRAMES],
                   Buses *buses) {
    double speed = smooth_speed(rate_hz);
    double cutoff_hz = voice->cutoff_hz * exp2(voice->sweep_octaves * envelope);
    filter_process(&strip->filter, (FilterKnobs){cutoff_hz / rate_hz, voice->resonance, speed}, samples);

    /* Equal power across the pan. */
    Ramp left = smooth_next(&strip->left, voice->gain * sin((1 - voice->pan) * PI / 4), speed);
    Ramp right = smooth_next(&strip->right, voice->gain * sin((1 + voice->pan) * PI / 4), speed);
    StereoBlock panned;
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        panned.left[i] = samples[i] * ramp_at(left, i);
        panned.right[i] = samples[i] * ramp_at(right, i);
    }
    send(&panned, (Ramp){1, 0}, &buses->dry);
    send(&panned, smooth_next(&strip->reverb, voice->reverb, speed), &buses->reverb);
    send(&panned, smooth_next(&strip->echo, voice->echo, speed), &buses->echo);
}
