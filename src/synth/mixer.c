#include "synth/mixer.h"

#include "base/maths.h"
#include "base/memory.h"
#include "synth/denormal.h"
#include "synth/echo.h"
#include "synth/filter.h"
#include "synth/reverb.h"
#include "synth/strip.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double HEADROOM = 0.45, RING_OUT_S = 0.25, DC_CUTOFF_HZ = 6;
static const float ECHO_TO_REVERB = 0.2F;

struct Mixer {
    float inputs[VOICE_MAX][BLOCK_FRAMES], buses[BUS_COUNT][BLOCK_FRAMES];
    double rate_hz, smooth_speed;
    FilterBank filters[VOICE_MAX / FILTER_LANES];
    Strip strips[VOICE_MAX];
    double envelopes[VOICE_MAX];
    int ringing_blocks[VOICE_MAX]; /* a voice that has been silent this long costs nothing */
    Echo echo;
    Reverb reverb;
    float offsets[2]; /* that the DC blocker takes away */
    Smooth level, tails;
    bool cutting_tails;
};

Mixer *mixer_create(double rate_hz) {
    Mixer *mixer = memory_alloc_aligned(sizeof *mixer);
    mixer->rate_hz = rate_hz;
    mixer->smooth_speed = smooth_speed(rate_hz);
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

void mixer_reset(Mixer *mixer) {
    echo_clear(&mixer->echo);
    reverb_clear(&mixer->reverb);
    *mixer = (Mixer){
        .rate_hz = mixer->rate_hz, .smooth_speed = mixer->smooth_speed, .echo = mixer->echo, .reverb = mixer->reverb};
}

float *mixer_input(Mixer *mixer, int voice) {
    mixer->ringing_blocks[voice] = (int)(RING_OUT_S / BLOCK_FRAMES * mixer->rate_hz);
    return mixer->inputs[voice];
}

void mixer_set_envelope(Mixer *mixer, int voice, double level) {
    mixer->envelopes[voice] = level;
}

static FilterKnobs filter_knobs(const Mixer *mixer, const VoiceValues *voice, double envelope) {
    double cutoff_hz = voice->cutoff_hz * (voice->sweep_octaves != 0 ? exp2(voice->sweep_octaves * envelope) : 1);
    return (FilterKnobs){cutoff_hz / mixer->rate_hz, voice->resonance};
}

static void mix_bank(Mixer *mixer, const MusicValues *music, int first) {
    FilterBank *bank = &mixer->filters[first / FILTER_LANES];
    bool any = false;
    for (int i = first; i < first + FILTER_LANES; i++) {
        if (mixer->ringing_blocks[i] == 0) continue;
        FilterKnobs knobs = filter_knobs(mixer, &music->voices[i], mixer->envelopes[i]);
        filter_tune(bank, i - first, &knobs, mixer->smooth_speed);
        any = true;
    }
    if (!any) return;
    filter_process(bank, &mixer->inputs[first]);
    for (int i = first; i < first + FILTER_LANES; i++) {
        if (mixer->ringing_blocks[i] == 0) continue;
        strip_process(&mixer->strips[i], &music->voices[i], mixer->smooth_speed, mixer->inputs[i], mixer->buses);
        if (--mixer->ringing_blocks[i] > 0) continue;
        mixer->strips[i] = (Strip){0};
        filter_reset(bank, i - first);
    }
    memset(&mixer->inputs[first], 0, FILTER_LANES * sizeof mixer->inputs[0]);
}

void mixer_cut_tails(Mixer *mixer) {
    mixer->cutting_tails = true;
}

static StereoBlock run_effects(Mixer *mixer, const MusicValues *music) {
    StereoBlock wet = {0};
    float *to_reverb = mixer->buses[BUS_REVERB];
    echo_process(&mixer->echo, music->echo_beats * 60 / music->transport.bpm, music->echo_feedback,
                 mixer->buses[BUS_ECHO], &wet);
    for (int i = 0; i < BLOCK_FRAMES; i++) to_reverb[i] += (wet.left[i] + wet.right[i]) * ECHO_TO_REVERB;
    reverb_process(&mixer->reverb, music->reverb_decay_s, music->reverb_damping, to_reverb, &wet);
    return wet;
}

static Ramp next_tail_level(Mixer *mixer) {
    if (mixer->cutting_tails && mixer->tails.value < 1e-4) {
        echo_clear(&mixer->echo);
        reverb_clear(&mixer->reverb);
        mixer->cutting_tails = false;
    }
    return smooth_next(&mixer->tails, !mixer->cutting_tails, mixer->smooth_speed);
}

INLINED void block_dc(Mixer *mixer, StereoBlock *block) {
    float follow = (float)(TAU * DC_CUTOFF_HZ / mixer->rate_hz), left = mixer->offsets[0], right = mixer->offsets[1];
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        left = left * (1 - follow) + (block->left[i] * follow + DENORMAL_GUARD);
        right = right * (1 - follow) + (block->right[i] * follow + DENORMAL_GUARD);
        block->left[i] -= left;
        block->right[i] -= right;
    }
    mixer->offsets[0] = left;
    mixer->offsets[1] = right;
}

VECTORISED void mixer_finish(Mixer *mixer, const MusicValues *music, StereoBlock *out) {
    for (int first = 0; first < VOICE_MAX; first += FILTER_LANES) mix_bank(mixer, music, first);
    Ramp tails = next_tail_level(mixer);
    StereoBlock wet = run_effects(mixer, music);
    /* Unrelated voices add in power, so this keeps any number of them about as loud as two. */
    double goal = HEADROOM * music->gain / sqrt(fmax(music->voice_count, 2) / 2);
    Ramp level = smooth_next(&mixer->level, goal, mixer->smooth_speed);
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        out->left[i] = (mixer->buses[BUS_LEFT][i] + wet.left[i] * ramp_at(tails, i)) * ramp_at(level, i);
        out->right[i] = (mixer->buses[BUS_RIGHT][i] + wet.right[i] * ramp_at(tails, i)) * ramp_at(level, i);
    }
    memset(mixer->buses, 0, sizeof mixer->buses);
    block_dc(mixer, out);
}
