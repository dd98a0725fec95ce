#include "synth/inserts.h"

#include "base/memory.h"
#include "synth/chorus.h"
#include "synth/drive.h"

#include <stdlib.h>

struct Inserts {
    double rate_hz, smooth_speed;
    Oversampler oversampler;
    /* These have a bit for each voice. The first two are the inputs that were sounding in the last block. */
    uint64_t had_mid, had_side, wanted, driven, chorused;
    Smooth widths[VOICE_MAX];
    Drive drives[VOICE_MAX];
    Chorus choruses[VOICE_MAX];
};

static void prepare(Inserts *inserts, double rate_hz) {
    inserts->rate_hz = rate_hz;
    inserts->smooth_speed = smooth_speed(rate_hz);
    oversampler_build(&inserts->oversampler);
}

Inserts *inserts_create(double rate_hz) {
    Inserts *inserts = memory_alloc(sizeof *inserts);
    prepare(inserts, rate_hz);
    return inserts;
}

void inserts_destroy(Inserts *inserts) {
    free(inserts);
}

void inserts_reset(Inserts *inserts) {
    double rate_hz = inserts->rate_hz;
    memset(inserts, 0, sizeof *inserts);
    prepare(inserts, rate_hz);
}

void inserts_read_knobs(Inserts *inserts, const VoiceValues *voices) {
    inserts->wanted = 0;
    for (int i = 0; i < VOICE_MAX; i++) inserts->wanted |= (uint64_t)(voices[i].drive + voices[i].chorus > 0) << i;
}

VECTORISED static void set_width(Inserts *inserts, int voice, double width, float *side) {
    if (!(inserts->had_side >> voice & 1)) inserts->widths[voice] = smooth_at(width);
    Ramp level = smooth_next(&inserts->widths[voice], width, inserts->smooth_speed);
    for (int i = 0; i < BLOCK_FRAMES; i++) side[i] *= ramp_at(level, i);
}

static void run_drive(Inserts *inserts, int voice, double amount, float *mid, float *side) {
    Drive *drive = &inserts->drives[voice];
    uint64_t bit = UINT64_C(1) << voice;
    if (!(inserts->driven & bit)) {
        memset(drive, 0, sizeof *drive);
        if (inserts->had_mid & bit) drive_fade_in(drive);
    }
    bool is_on = drive_process(drive, &inserts->oversampler, amount, inserts->smooth_speed, mid, side);
    inserts->driven = is_on ? inserts->driven | bit : inserts->driven & ~bit;
}

static void run_chorus(Inserts *inserts, int voice, double amount, float *mid, float *side) {
    Chorus *chorus = &inserts->choruses[voice];
    uint64_t bit = UINT64_C(1) << voice;
    if (!(inserts->chorused & bit)) {
        memset(chorus, 0, sizeof *chorus);
        if (inserts->had_mid & bit) chorus_fade_in(chorus);
    }
    bool is_on = chorus_process(chorus, amount, inserts->rate_hz, inserts->smooth_speed, mid, side);
    inserts->chorused = is_on ? inserts->chorused | bit : inserts->chorused & ~bit;
}

uint64_t inserts_process(Inserts *inserts, const VoiceValues *voices, Inputs *mids, Inputs *sides) {
    uint64_t stereo = sides->sounding;
    inserts->driven &= mids->sounding;
    inserts->chorused &= mids->sounding;
    uint64_t busy = stereo | inserts->wanted | inserts->driven | inserts->chorused;
    for (uint64_t left = mids->sounding & busy; left; left &= left - 1) {
        int i = __builtin_ctzll(left);
        const VoiceValues *voice = &voices[i];
        float *mid = mids->blocks[i], *side = stereo >> i & 1 ? sides->blocks[i] : NULL;
        if (side) set_width(inserts, i, voice->width, side);
        if (voice->drive > 0 || inserts->driven >> i & 1) run_drive(inserts, i, voice->drive, mid, side);
        if (voice->chorus == 0 && !(inserts->chorused >> i & 1)) continue;
        if (!side) memset(sides->blocks[i], 0, sizeof sides->blocks[i]);
        run_chorus(inserts, i, voice->chorus, mid, sides->blocks[i]);
        stereo |= UINT64_C(1) << i;
    }
    inserts->had_mid = mids->sounding;
    inserts->had_side = sides->sounding;
    return stereo;
}
