/* One note of a font or of a sample. Its level and its end never depend on its sound, so they are the same in an engine
 * that makes none. */
#pragma once

#include "sampled/font.h"
#include "sampled/font_player.h"
#include "synth/resampler.h"

/* It has a preset or a sample. With neither, it stands for a note of a built-in instrument. */
typedef struct {
    const Sound *sound;
    const Preset *preset;
    const Sample *sample;
    FontPlayer *player; /* The note takes it over. Without one, a font's note is silent. */
    int key;
    double root_hz; /* At this frequency it plays as it was recorded. */
    bool is_hit;    /* It rings on whatever the gate. */
} SamplerDesc;

typedef struct {
    SamplerDesc desc; /* Its sound is held. */
    double position;  /* in the sample's frames */
    double age_s;
    double contour; /* It falls from 1 as the recording does, and never rises. */
    float gain;
} Sampler;

void sampler_start(Sampler *sampler, const SamplerDesc *desc, double velocity, double timbre);
void sampler_release(Sampler *sampler);
/* Lets go of its sound and its player. */
void sampler_stop(Sampler *sampler);

static inline bool sampler_is_stereo(const Sampler *sampler) {
    return sampler->desc.preset || sampler->desc.sample->side;
}

/* Returns whether it has played to its end, or is a font's drum that has rung for long enough. */
bool sampler_is_over(const Sampler *sampler);
/* Returns whether starting this drum silences the other, as closing a hi-hat does. */
bool sampler_chokes(const Sampler *sampler, const Sampler *other);

/* Writes the next frames, without the gain and without moving on. It writes `side` only if it is stereo. */
void sampler_render(Sampler *sampler, const Resampler *resampler, double frequency_hz, double rate_hz, float *mid,
                    float *side, int frames);
void sampler_advance(Sampler *sampler, double frequency_hz, double rate_hz, int frames);
