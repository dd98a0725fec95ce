#include "synth/mixer.h"

#include "base/maths.h"
#include "base/memory.h"
#include "synth/dj_filter.h"
#include "synth/ducking.h"
#include "synth/echo.h"
#include "synth/inserts.h"
#include "synth/reverb.h"
#include "synth/strip.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double HEADROOM = 0.45, DC_CUTOFF_HZ = 6;
static const float ECHO_TO_REVERB = 0.2F;

struct Mixer {
    double rate_hz, smooth_speed;
    CompressorLink link;
    OnePole dc_blocker;
    Inserts *inserts;
    Echo echo;
    Reverb reverb;
    /* A reset zeroes everything from here on. */
    MixerInputs inputs;
    Ducking ducking;
    Strip strips[VOICE_MAX];
    Buses buses;
    bool has_read_knobs;
    /* The buses' list has the sends of these voices and sides. It needs no work until they or the knobs change. */
    uint64_t listed_mids, listed_sides;
    Compressor compressor;
    DjFilter dj_filter;
    float offsets[2]; /* that the DC blocker takes away */
    Smooth level, tails;
    bool cutting_tails;
};

Mixer *mixer_create(double rate_hz, CompressorLink link) {
    Mixer *mixer = memory_alloc_aligned(sizeof *mixer);
    mixer->rate_hz = rate_hz;
    mixer->smooth_speed = smooth_speed(rate_hz);
    mixer->link = link;
    mixer->dc_blocker = one_pole_of((float)(TAU * DC_CUTOFF_HZ / rate_hz));
    mixer->inserts = inserts_create(rate_hz);
    echo_init(&mixer->echo, rate_hz);
    reverb_init(&mixer->reverb, rate_hz);
    return mixer;
}

void mixer_destroy(Mixer *mixer) {
    if (!mixer) return;
    inserts_destroy(mixer->inserts);
    echo_free(&mixer->echo);
    reverb_free(&mixer->reverb);
    free(mixer);
}

void mixer_reset(Mixer *mixer) {
    inserts_reset(mixer->inserts);
    echo_clear(&mixer->echo);
    reverb_clear(&mixer->reverb);
    memset((char *)mixer + offsetof(Mixer, inputs), 0, sizeof *mixer - offsetof(Mixer, inputs));
}

MixerInputs *mixer_inputs(Mixer *mixer) {
    return &mixer->inputs;
}

void mixer_knobs_moved(Mixer *mixer) {
    mixer->has_read_knobs = mixer->ducking.knows_sources = false;
}

void mixer_note_on(Mixer *mixer, const MusicValues *music, int voice, int frame, double velocity) {
    ducking_trigger(&mixer->ducking, music, voice, frame, velocity);
}

static float *block_if(uint64_t voices, Inputs *inputs, int voice) {
    return voices >> voice & 1 ? inputs->blocks[voice] : NULL;
}

static void forget_sends(Mixer *mixer) {
    mixer->listed_mids = mixer->listed_sides = 0;
    mixer->buses.steady_count = 0;
}

static void read_knobs(Mixer *mixer, const MusicValues *music) {
    mixer->has_read_knobs = true;
    mixer->inputs.mids.steady = mixer->inputs.sides.steady = 0;
    forget_sends(mixer);
    inserts_read_knobs(mixer->inserts, music->voices);
}

static void run_strips(Mixer *mixer, const MusicValues *music, uint64_t stereo) {
    Inputs *mids = &mixer->inputs.mids, *sides = &mixer->inputs.sides;
    Buses *buses = &mixer->buses;
    if (mixer->listed_sides != (stereo & mixer->listed_mids)) forget_sends(mixer);
    for (uint64_t left = mids->sounding & ~mixer->listed_mids; left; left &= left - 1) {
        int i = __builtin_ctzll(left);
        if (strip_process(&mixer->strips[i], &music->voices[i], mixer->smooth_speed, mids->blocks[i],
                          block_if(stereo, sides, i), buses))
            mixer->listed_mids |= UINT64_C(1) << i;
    }
    mixer->listed_sides = stereo & mixer->listed_mids;
    kernels()->add_sends(buses->steady, buses->steady_count, (float *)buses->blocks);
}

static void mix_voices(Mixer *mixer, const MusicValues *music, const double *envelopes) {
    Inputs *mids = &mixer->inputs.mids, *sides = &mixer->inputs.sides;
    if (!mixer->has_read_knobs) read_knobs(mixer, music);
    inputs_filter(mids, music->voices, envelopes, mixer->rate_hz, mixer->smooth_speed);
    inputs_filter(sides, music->voices, envelopes, mixer->rate_hz, mixer->smooth_speed);
    uint64_t stereo = inserts_process(mixer->inserts, music->voices, mids, sides);
    for (uint64_t left = mixer->ducking.busy; left; left &= left - 1) {
        int i = __builtin_ctzll(left);
        ducking_process(&mixer->ducking, i, &music->voices[i], mixer->rate_hz, block_if(mids->sounding, mids, i),
                        block_if(stereo, sides, i));
    }
    run_strips(mixer, music, stereo);
    inputs_retire(sides, mixer->rate_hz);
    for (uint64_t left = inputs_retire(mids, mixer->rate_hz); left; left &= left - 1) {
        mixer->strips[__builtin_ctzll(left)] = (Strip){0};
        forget_sends(mixer);
    }
}

void mixer_cut_tails(Mixer *mixer) {
    mixer->cutting_tails = true;
}

INLINED void run_effects(Mixer *mixer, const MusicValues *music, StereoBlock *restrict wet) {
    float *to_reverb = mixer->buses.blocks[BUS_REVERB];
    echo_process(&mixer->echo, music->echo_beats * 60 / music->transport.bpm, music->echo_feedback,
                 mixer->buses.blocks[BUS_ECHO], wet);
    for (int i = 0; i < BLOCK_FRAMES; i++) to_reverb[i] += (wet->left[i] + wet->right[i]) * ECHO_TO_REVERB;
    reverb_process(&mixer->reverb, music->reverb_decay_s, music->reverb_damping, to_reverb, wet);
}

static Ramp next_tail_level(Mixer *mixer) {
    if (mixer->cutting_tails && mixer->tails.value < 1e-4) {
        echo_clear(&mixer->echo);
        reverb_clear(&mixer->reverb);
        mixer->cutting_tails = false;
    }
    return smooth_next(&mixer->tails, !mixer->cutting_tails, mixer->smooth_speed);
}

INLINED void block_dc(Mixer *mixer, int side, float *samples) {
    _Alignas(64) float offsets[BLOCK_FRAMES];
    kernels()->one_pole(&mixer->dc_blocker, &mixer->offsets[side], samples, (Ramp){1, 0}, offsets);
    for (int i = 0; i < BLOCK_FRAMES; i++) samples[i] -= offsets[i];
}

VECTORISED void mixer_finish(Mixer *mixer, const MusicValues *music, const double *envelopes, StereoBlock *out) {
    mix_voices(mixer, music, envelopes);
    Ramp tails = next_tail_level(mixer);
    _Alignas(64) StereoBlock wet = {0};
    run_effects(mixer, music, &wet);
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        out->left[i] = mixer->buses.blocks[BUS_LEFT][i] + wet.left[i] * ramp_at(tails, i);
        out->right[i] = mixer->buses.blocks[BUS_RIGHT][i] + wet.right[i] * ramp_at(tails, i);
    }
    memset(mixer->buses.blocks, 0, sizeof mixer->buses.blocks);
    /* Unrelated voices add in power, so this keeps any number of them about as loud as two. */
    double scale = HEADROOM / sqrt(fmax(music->voice_count, 2) / 2);
    compressor_process(&mixer->compressor, &music->compressor, &mixer->link, mixer->rate_hz, scale, out);
    dj_filter_process(&mixer->dj_filter, music->filter, music->resonance, mixer->rate_hz, mixer->smooth_speed, out);
    Ramp level = smooth_next(&mixer->level, scale * music->gain, mixer->smooth_speed);
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        out->left[i] *= ramp_at(level, i);
        out->right[i] *= ramp_at(level, i);
    }
    block_dc(mixer, 0, out->left);
    block_dc(mixer, 1, out->right);
}
