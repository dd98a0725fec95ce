#include "synth/sampler.h"

#include <string.h>

/* Fonts do not say how long a drum rings, and this is enough for a crash cymbal. */
static const double FONT_HIT_S = 6;
/* At the ends of `timbre`, a full note is played this much softer or harder than it was measured. */
static const double VELOCITY_REACH = 27;

/* A font's level goes with the square of the MIDI velocity. The gain makes up for `timbre` and for rounding. */
static void start_preset(Sampler *sampler, double velocity, double timbre) {
    const SamplerDesc *desc = &sampler->desc;
    double full = PRESET_VELOCITY + VELOCITY_REACH * (2 * timbre - 1);
    double struck = clamp(round(full * sqrt(velocity)), 20, 127);
    sampler->gain = (float)(desc->preset->gain * velocity * pow(PRESET_VELOCITY / struck, 2));
    if (desc->player) font_player_start(desc->player, desc->preset->handle, desc->key, (int)struck, !desc->is_hit);
}

void sampler_start(Sampler *sampler, const SamplerDesc *desc, double velocity, double timbre) {
    *sampler = (Sampler){.desc = *desc, .contour = 1, .gain = (float)velocity};
    asset_hold(desc->sound);
    if (desc->preset) start_preset(sampler, velocity, timbre);
}

void sampler_release(Sampler *sampler) {
    if (sampler->desc.player) font_player_release(sampler->desc.player);
}

static void stop_player(Sampler *sampler) {
    if (sampler->desc.player) font_player_stop(sampler->desc.player);
    sampler->desc.player = NULL;
}

void sampler_stop(Sampler *sampler) {
    stop_player(sampler);
    asset_release(sampler->desc.sound);
}

bool sampler_is_over(const Sampler *sampler) {
    const SamplerDesc *desc = &sampler->desc;
    return desc->sample ? sampler->position >= (double)desc->sample->frames
                        : desc->is_hit && sampler->age_s > FONT_HIT_S;
}

static bool is_hi_hat(const SamplerDesc *desc) {
    return desc->preset && desc->is_hit && (desc->key == 42 || desc->key == 44 || desc->key == 46);
}

bool sampler_chokes(const Sampler *sampler, const Sampler *other) {
    return is_hi_hat(&sampler->desc) && is_hi_hat(&other->desc) && sampler->desc.key != other->desc.key;
}

static double step_of(const Sampler *sampler, double frequency_hz, double rate_hz) {
    return frequency_hz / sampler->desc.root_hz * sampler->desc.sample->rate_hz / rate_hz;
}

void sampler_render(Sampler *sampler, const Resampler *resampler, double frequency_hz, double rate_hz, float *mid,
                    float *side, int frames) {
    const SamplerDesc *desc = &sampler->desc;
    if (desc->sample) {
        ReadHead head = {sampler->position, step_of(sampler, frequency_hz, rate_hz)};
        resampler_read(resampler, desc->sample, head, mid, side, frames);
    } else if (desc->player) {
        font_player_bend(desc->player, 12 * log2(frequency_hz / desc->root_hz));
        if (!font_player_render(desc->player, mid, side, frames)) stop_player(sampler);
    } else {
        memset(mid, 0, (size_t)frames * sizeof *mid);
        memset(side, 0, (size_t)frames * sizeof *side);
    }
}

void sampler_advance(Sampler *sampler, double frequency_hz, double rate_hz, int frames) {
    const SamplerDesc *desc = &sampler->desc;
    sampler->age_s += frames / rate_hz;
    if (desc->sample) sampler->position += frames * step_of(sampler, frequency_hz, rate_hz);
    sampler->contour = desc->sample ? sample_contour_at(desc->sample, sampler->position)
                                    : exp(-desc->preset->decay_per_s * sampler->age_s);
}
