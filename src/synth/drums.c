#include "synth/drums.h"

#include "base/maths.h"
#include "base/memory.h"
#include "synth/sine.h"

/* The frames to be rendered. */
typedef struct {
    double age_s, rate_hz;
    float frame_s;
    int frames;
    /* Differences of noise thin out its lows. They span `lag` frames, which is the same time at any sample rate. */
    uint32_t noise_place, lag;
} Stretch;

INLINED float time_at(const Stretch *stretch, int frame) {
    return (float)stretch->age_s + (float)frame * stretch->frame_s;
}

/* From -1 to 1: a multiply-and-shift hash of the frame's number. */
INLINED float noise_at(const Stretch *stretch, int frame, uint32_t lags) {
    uint32_t bits = (stretch->noise_place + (uint32_t)frame - lags * stretch->lag) * 0x9e3779b1U;
    bits = (bits ^ bits >> 15) * 0x85ebca6bU;
    bits = (bits ^ bits >> 13) * 0xc2b2ae35U;
    return (float)(int32_t)bits * 0x1p-31F;
}

/* Falls from 1 much as an exponential does, to a quarter at `quarter_s`. Unlike one, it vectorises. */
INLINED float fade_at(float time_s, float quarter_s) {
    float root = quarter_s / (quarter_s + time_s);
    return root * root;
}

/* A skin whose pitch falls to `rest_hz`, gaining `extra_turns` on the way, half of them within `fall_s`. */
typedef struct {
    float rest_hz, extra_turns, fall_s;
} Skin;

INLINED void strike(Skin skin, float tuning, const Stretch *stretch, float *restrict out) {
    float rest_hz = skin.rest_hz * tuning, extra_turns = skin.extra_turns * tuning;
    float start_turns = (float)fraction_of(rest_hz * stretch->age_s);
    for (int i = 0; i < stretch->frames; i++) {
        float later_s = (float)i * stretch->frame_s, time_s = time_at(stretch, i);
        out[i] = sine_of(start_turns + rest_hz * later_s + extra_turns * time_s / (time_s + skin.fall_s));
    }
}

/* Adds a sine, unless it is too high for the sample rate. */
INLINED void add_partial(double frequency_hz, const Stretch *stretch, float *restrict out) {
    if (frequency_hz > 0.42 * stretch->rate_hz) return;
    float start_turns = (float)fraction_of(frequency_hz * (stretch->age_s + 1));
    float frame_turns = (float)(frequency_hz / stretch->rate_hz);
    for (int i = 0; i < stretch->frames; i++) out[i] += sine_of(start_turns + frame_turns * (float)i);
}

/* A state-variable filter as in filter.h, which puts out its band-pass and `highs` of its high-pass. */
INLINED void resonate(Drum *drum, double centre_hz, float damping, float highs, const Stretch *stretch,
                      float *samples) {
    float warped = (float)tan(PI * fmin(centre_hz / stretch->rate_hz, 0.4)), band = drum->band, low = drum->low;
    float gain = 1 / (1 + warped * (warped + damping));
    for (int i = 0; i < stretch->frames; i++) {
        float high = (samples[i] - (warped + damping) * band - low) * gain, band_passed = band + warped * high;
        band = band_passed + warped * high;
        low += 2 * warped * band_passed;
        samples[i] = damping * band_passed + highs * high;
    }
    drum->band = band;
    drum->low = low;
}

INLINED void render_kick(const Drum *drum, const Stretch *stretch, float *restrict out) {
    strike((Skin){46, 2 + 6 * drum->timbre, 0.022F}, drum->tuning, stretch, out);
    for (int i = 0; i < stretch->frames; i++) out[i] *= 1.9F;
}

INLINED void render_snare(const Drum *drum, const Stretch *stretch, float *restrict out) {
    strike((Skin){178, 1.5F, 0.012F}, drum->tuning, stretch, out);
    for (int i = 0; i < stretch->frames; i++) {
        float wires = noise_at(stretch, i, 0) - 0.7F * noise_at(stretch, i, 3);
        out[i] = out[i] * 1.3F / (1 + 40 * time_at(stretch, i)) + (0.5F + drum->timbre) * wires;
    }
}

INLINED void render_hat(const Drum *drum, const Stretch *stretch, float *restrict out) {
    float thinness = 1.2F + 0.8F * drum->timbre;
    for (int i = 0; i < stretch->frames; i++)
        out[i] = 0.6F * (noise_at(stretch, i, 0) - thinness * noise_at(stretch, i, 1) +
                         (thinness - 1) * noise_at(stretch, i, 2));
}

/* Several hands meet a few milliseconds apart, and the room rings on after the last. */
INLINED void render_clap(Drum *drum, const Stretch *stretch, float *restrict out) {
    static const struct {
        float start_s, level, quarter_s;
    } HANDS[] = {
        {0, 1.2F, 0.0035F}, {0.0105F, 1.2F, 0.003F}, {0.0195F, 1.3F, 0.003F}, {0.03F, 1.2F, 0.012F}, {0.03F, 0.55F, 1}};
    float levels[BLOCK_FRAMES] = {0};
    for (int hand = 0; hand < COUNT_OF(HANDS); hand++) {
        for (int i = 0; i < stretch->frames; i++) {
            float since_s = time_at(stretch, i) - HANDS[hand].start_s, has_met = 0.5F + copysignf(0.5F, since_s);
            levels[i] += has_met * HANDS[hand].level * fade_at(fabsf(since_s), HANDS[hand].quarter_s);
        }
    }
    /* At a higher rate, the same noise is spread over a wider band. */
    float scale = 8.5F * sqrtf((float)stretch->rate_hz / 48000);
    for (int i = 0; i < stretch->frames; i++) out[i] = scale * levels[i] * noise_at(stretch, i, 0);
    resonate(drum, (950 + 500 * drum->timbre) * drum->tuning, 0.55F, 0.02F + 0.1F * drum->timbre, stretch, out);
}

/* Two sets of unrelated partials multiply into the many of a cymbal, and noise fills the gaps between them. */
INLINED void render_open_hat(Drum *drum, const Stretch *stretch, float *restrict out) {
    static const double LOW_HZ[] = {211, 367, 541, 797, 1129, 1493}, HIGH_HZ[] = {5870, 7530, 8890, 10630, 12910};
    float lows[BLOCK_FRAMES] = {0}, highs[BLOCK_FRAMES] = {0};
    for (int i = 0; i < COUNT_OF(LOW_HZ); i++) add_partial(LOW_HZ[i] * fminf(drum->tuning, 2), stretch, lows);
    for (int i = 0; i < COUNT_OF(HIGH_HZ); i++) add_partial(HIGH_HZ[i] * drum->tuning, stretch, highs);
    for (int i = 0; i < stretch->frames; i++) {
        float hiss = 0.28F + 0.35F * fade_at(time_at(stretch, i), 0.015F);
        out[i] = 0.07F * lows[i] * highs[i] + hiss * noise_at(stretch, i, 0);
    }
    resonate(drum, (5000 + 4000 * drum->timbre) * drum->tuning, 1.1F, 0.8F, stretch, out);
}

/* A round skin's next modes lie at 1.59 and 2.14 times its first, and die away sooner. The noise is the stick. */
INLINED void render_tom(Drum *drum, const Stretch *stretch, float *restrict out) {
    static const struct {
        float ratio, level, quarter_s;
    } MODES[] = {{1, 1.15F, 10}, {1.59F, 0.45F, 0.1F}, {2.14F, 0.3F, 0.06F}};
    for (int i = 0; i < stretch->frames; i++)
        out[i] = (1 + 3 * drum->timbre) * fade_at(time_at(stretch, i), 0.004F) * noise_at(stretch, i, 0);
    resonate(drum, 2200, 1.2F, 0, stretch, out);
    for (int mode = 0; mode < COUNT_OF(MODES); mode++) {
        float wave[BLOCK_FRAMES];
        strike((Skin){110, 1 + 5 * drum->timbre, 0.06F}, drum->tuning * MODES[mode].ratio, stretch, wave);
        for (int i = 0; i < stretch->frames; i++)
            out[i] += MODES[mode].level * fade_at(time_at(stretch, i), MODES[mode].quarter_s) * wave[i];
    }
}

VECTORISED void drum_render(Drum *drum, int64_t age_frames, double rate_hz, float *restrict out, int frames) {
    const Stretch stretch = {.age_s = (double)age_frames / rate_hz,
                             .rate_hz = rate_hz,
                             .frame_s = (float)(1 / rate_hz),
                             .frames = frames,
                             .noise_place = drum->seed + (uint32_t)age_frames,
                             .lag = (uint32_t)fmax(1, round(rate_hz / 48000))};
    switch (drum->kind) {
    case INSTRUMENT_KICK: render_kick(drum, &stretch, out); break;
    case INSTRUMENT_SNARE: render_snare(drum, &stretch, out); break;
    case INSTRUMENT_CLAP: render_clap(drum, &stretch, out); break;
    case INSTRUMENT_OPEN_HAT: render_open_hat(drum, &stretch, out); break;
    case INSTRUMENT_TOM: render_tom(drum, &stretch, out); break;
    default: render_hat(drum, &stretch, out);
    }
}
