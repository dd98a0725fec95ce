#include "synth/mixer.h"

#include "base/memory.h"
#include "synth/echo.h"
#include "synth/limiter.h"
#include "synth/reverb.h"
#include "synth/strip.h"

#include <math.h>
#include <stdlib.h>

static const double HEADROOM = 0.45, RING_OUT_S = 0.25;
static const float ECHO_TO_REVERB = 0.3F;

struct Mixer {
    double rate_hz;
    Strip strips[VOICE_MAX];
    int ringing_blocks[VOICE_MAX];
    Buses buses;
    Echo echo;
    Reverb reverb;
    Limiter limiter;
    Smooth level, tails;
    bool cutting_tails;
};

Mixer *mixer_create(double rate_hz) {
    Mixer *mixer = memory_alloc(sizeof *mixer);
    mixer->rate_hz = rate_hz;
    echo_init(&mixer->echo, rate_hz);
    reverb_init(&mixer->reverb, rate_hz);
    return mixer;
}

void mixer_destroy(Mixer *mixer) {
    if (!mixer) return;
    echo_free(&mixer->echo);
    reverb_free(&mixer->reverb);
    free(mixer);
}

void mixer_add_voice(Mixer *mixer, int index, const VoiceValues *voice, double envelope, bool sounding,
                     float samples[BLOCK_FRAMES]) {
    int *ringing = &mixer->ringing_blocks[index];
    if (sounding) *ringing = (int)(RING_OUT_S * mixer->rate_hz / BLOCK_FRAMES);
    if (*ringing == 0) return;
    strip_process(&mixer->strips[index], voice, envelope, mixer->rate_hz, samples, &mixer->buses);
    if (--*ringing == 0) mixer->strips[index] = (Strip){0};
}

void mixer_cut_tails(Mixer *mixer) {
    mixer->cutting_tails = true;
}

static StereoBlock run_effects(Mixer *mixer, const MusicValues *music) {
    StereoBlock wet = {0};
    Buses *buses = &mixer->buses;
    echo_process(&mixer->echo, music->echo_beats * 60 / music->transport.bpm, music->echo_feedback, &buses->echo, &wet);
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        buses->reverb.left[i] += wet.left[i] * ECHO_TO_REVERB;
        buses->reverb.right[i] += wet.right[i] * ECHO_TO_REVERB;
    }
    reverb_process(&mixer->reverb, music->reverb_decay_s, music->reverb_damping, &buses->reverb, &wet);
    return wet;
}

static Ramp next_tail_level(Mixer *mixer) {
    if (mixer->cutting_tails && mixer->tails.value < 1e-4) {
        echo_clear(&mixer->echo);
        reverb_clear(&mixer->reverb);
        mixer->cutting_tails = false;
    }
    return smooth_next(&mixer->tails, !mixer->cutting_tails, smooth_speed(mixer->rate_hz));
}

void mixer_finish(Mixer *mixer, const MusicValues *music, StereoBlock *out) {
    Ramp tails = next_tail_level(mixer);
    StereoBlock wet = run_effects(mixer, music);
    /* Unrelated voices add in power, so this keeps any number of them about as loud as two. */
    double goal = HEADROOM * music->gain / sqrt(fmax(music->voice_count, 2) / 2);
    Ramp level = smooth_next(&mixer->level, goal, smooth_speed(mixer->rate_hz));
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        out->left[i] = (mixer->buses.dry.left[i] + wet.left[i] * ramp_at(tails, i)) * ramp_at(level, i);
        out->right[i] = (mixer->buses.dry.right[i] + wet.right[i] * ramp_at(tails, i)) * ramp_at(level, i);
    }
    mixer->buses = (Buses){0};
    limiter_process(&mixer->limiter, mixer->rate_hz, out);
}
