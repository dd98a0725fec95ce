#include "render/feeds/sound_texture.h"

#include "base/maths.h"

enum { BINS = RECENT_SAMPLES / 2, CHANNELS = 2 };

/* Through a Hann window. The square root lifts quiet partials into sight. */
static void find_spectrum(SoundTexture *sound, const RecentSound *recent_sound, float *levels, int count) {
    float windowed[RECENT_SAMPLES];
    kiss_fft_cpx bins[BINS + 1];
    if (!sound->transform) sound->transform = kiss_fftr_alloc(RECENT_SAMPLES, 0, NULL, NULL);
    for (int i = 0; i < RECENT_SAMPLES; i++)
        windowed[i] = recent_sound->samples[i] * (float)(1 - cos(TAU * i / RECENT_SAMPLES));
    kiss_fftr(sound->transform, windowed, bins);
    for (int i = 0; i < BINS; i++)
        levels[i * count / BINS] = fmaxf(levels[i * count / BINS], sqrtf(hypotf(bins[i].r, bins[i].i) / BINS));
}

GLuint sound_texture_of(SoundTexture *sound, const Sampler *sampler, const RecentSound *recent_sound) {
    static const RecentSound SILENCE;
    if (!recent_sound) recent_sound = &SILENCE;
    int most = sampler->kind == SAMPLER_SPECTRUM ? BINS : RECENT_SAMPLES;
    int count = sampler->samples > 0 && sampler->samples < most ? sampler->samples : most;
    float levels[RECENT_SAMPLES] = {0}, texels[CHANNELS * RECENT_SAMPLES][4];
    if (sampler->kind == SAMPLER_SPECTRUM) find_spectrum(sound, recent_sound, levels, count);
    for (int i = 0; i < CHANNELS * count; i++) {
        float level = sampler->kind == SAMPLER_SPECTRUM
                          ? levels[i % count]
                          : 0.5F + 0.5F * recent_sound->samples[i % count * RECENT_SAMPLES / count];
        texels[i][0] = texels[i][1] = texels[i][2] = level;
        texels[i][3] = 1;
    }
    if (!sound->texture) sound->texture = texture_create();
    glBindTexture(GL_TEXTURE_2D, sound->texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, count, CHANNELS, 0, GL_RGBA, GL_FLOAT, texels);
    return sound->texture;
}

void sound_texture_free(SoundTexture *sound) {
    glDeleteTextures(1, &sound->texture);
    kiss_fftr_free(sound->transform);
    *sound = (SoundTexture){0};
}
