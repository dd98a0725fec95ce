#include "render/feeds/sound_texture.h"

#include "base/maths.h"

/* ISF's inputs show the latest half of the recent sound, and Shadertoy's row the lowest half of its spectrum. */
enum { ISF_SAMPLES = RECENT_SAMPLES / 2, ISF_BINS = ISF_SAMPLES / 2, ROWS = 2 };

/* These are the defaults of Web Audio's analyser, which the site uses. It smooths once in each frame of 60 a second. */
static const double QUIETEST_DB = -100, LOUDEST_DB = -30, SMOOTHING_S = 0.075;

static const RecentSound SILENCE;

static void transform(SoundTexture *sound, const float *windowed, int count, kiss_fft_cpx *bins) {
    if (sound->transform_size != count) {
        kiss_fftr_free(sound->transform);
        sound->transform = kiss_fftr_alloc(count, 0, NULL, NULL);
        sound->transform_size = count;
    }
    kiss_fftr(sound->transform, windowed, bins);
}

/* Through a Hann window. The square root lifts quiet partials into sight. */
static void find_spectrum(SoundTexture *sound, const float *samples, float *levels, int count) {
    float windowed[ISF_SAMPLES];
    kiss_fft_cpx bins[ISF_BINS + 1];
    for (int i = 0; i < ISF_SAMPLES; i++) windowed[i] = samples[i] * (float)(1 - cos(TAU * i / ISF_SAMPLES));
    transform(sound, windowed, ISF_SAMPLES, bins);
    for (int i = 0; i < ISF_BINS; i++)
        levels[i * count / ISF_BINS] =
            fmaxf(levels[i * count / ISF_BINS], sqrtf(hypotf(bins[i].r, bins[i].i) / ISF_BINS));
}

static Picture upload(SoundTexture *sound, const float *lower, const float *upper, int count) {
    float texels[ROWS * ISF_SAMPLES][4];
    for (int i = 0; i < ROWS * count; i++) {
        texels[i][0] = texels[i][1] = texels[i][2] = i < count ? lower[i] : upper[i - count];
        texels[i][3] = 1;
    }
    if (!sound->texture) sound->texture = texture_create();
    glBindTexture(GL_TEXTURE_2D, sound->texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, count, ROWS, 0, GL_RGBA, GL_FLOAT, texels);
    return (Picture){sound->texture, {count, ROWS}};
}

Picture sound_texture_of(SoundTexture *sound, const Sampler *sampler, const RecentSound *recent_sound) {
    const float *samples = (recent_sound ? recent_sound : &SILENCE)->samples + RECENT_SAMPLES - ISF_SAMPLES;
    int most = sampler->kind == SAMPLER_SPECTRUM ? ISF_BINS : ISF_SAMPLES;
    int count = sampler->samples > 0 && sampler->samples < most ? sampler->samples : most;
    float levels[ISF_SAMPLES] = {0};
    if (sampler->kind == SAMPLER_SPECTRUM) find_spectrum(sound, samples, levels, count);
    for (int i = 0; sampler->kind == SAMPLER_WAVE && i < count; i++)
        levels[i] = 0.5F + 0.5F * samples[i * ISF_SAMPLES / count];
    return upload(sound, levels, levels, count);
}

Picture sound_texture_of_shadertoy(SoundTexture *sound, const RecentSound *recent_sound, double elapsed_s) {
    const float *samples = (recent_sound ? recent_sound : &SILENCE)->samples;
    float windowed[RECENT_SAMPLES], spectrum[SHADERTOY_BINS], wave[SHADERTOY_BINS];
    kiss_fft_cpx bins[RECENT_SAMPLES / 2 + 1];
    for (int i = 0; i < RECENT_SAMPLES; i++) {
        double angle = TAU * i / RECENT_SAMPLES, blackman = 0.42 - 0.5 * cos(angle) + 0.08 * cos(2 * angle);
        windowed[i] = samples[i] * (float)blackman;
    }
    transform(sound, windowed, RECENT_SAMPLES, bins);
    double share = sound->texture ? follow_fraction(elapsed_s, SMOOTHING_S) : 1;
    for (int i = 0; i < SHADERTOY_BINS; i++) {
        double size = hypotf(bins[i].r, bins[i].i) / RECENT_SAMPLES;
        sound->smoothed[i] = lerp(sound->smoothed[i], isfinite(size) ? size : 0, share);
        spectrum[i] =
            (float)clamp((20 * log10(sound->smoothed[i] + 1e-12) - QUIETEST_DB) / (LOUDEST_DB - QUIETEST_DB), 0, 1);
        wave[i] = (float)clamp(0.5 + 0.5 * samples[RECENT_SAMPLES - SHADERTOY_BINS + i], 0, 1);
    }
    return upload(sound, spectrum, wave, SHADERTOY_BINS);
}

void sound_texture_free(SoundTexture *sound) {
    glDeleteTextures(1, &sound->texture);
    kiss_fftr_free(sound->transform);
    *sound = (SoundTexture){0};
}
