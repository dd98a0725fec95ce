#include "render/feeds/sound_texture.h"

#include "base/maths.h"

enum { BINS = WAVE_SAMPLES / 2, CHANNELS = 2 };

/* Through a Hann window. The square root lifts quiet partials into sight. */
static void find_spectrum(SoundTexture *sound, const Wave *wave, float *levels, int count) {
    float windowed[WAVE_SAMPLES];
    kiss_fft_cpx bins[BINS + 1];
    if (!sound->transform) sound->transform = kiss_fftr_alloc(WAVE_SAMPLES, 0, NULL, NULL);
    for (int i = 0; i < WAVE_SAMPLES; i++) windowed[i] = wave->samples[i] * (float)(1 - cos(TAU * i / WAVE_SAMPLES));
    kiss_fftr(sound->transform, windowed, bins);
    for (int i = 0; i < BINS; i++)
        levels[i * count / BINS] = fmaxf(levels[i * count / BINS], sqrtf(hypotf(bins[i].r, bins[i].i) / BINS));
}

GLuint sound_texture_of(SoundTexture *sound, const Sampler *sampler, const Wave *wave) {
    static const Wave SILENCE;
    if (!wave) wave = &SILENCE;
    int most = sampler->kind == SAMPLER_SPECTRUM ? BINS : WAVE_SAMPLES;
    int count = sampler->samples > 0 && sampler->samples < most ? sampler->samples : most;
    float levels[WAVE_SAMPLES] = {0}, texels[CHANNELS * WAVE_SAMPLES][4];
    if (sampler->kind == SAMPLER_SPECTRUM) find_spectrum(sound, wave, levels, count);
    for (int i = 0; i < CHANNELS * count; i++) {
        float level = sampler->kind == SAMPLER_SPECTRUM ? levels[i % count]
                                                        : 0.5F + 0.5F * wave->samples[i % count * WAVE_SAMPLES / count];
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
