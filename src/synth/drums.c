#include "synth/drums.h"

#include "base/maths.h"
#include "synth/sine.h"

/* From -1 to 1: a multiply-and-shift hash of the frame's number. */
INLINED float noise_at(uint32_t place) {
    uint32_t bits = place * 0x9e3779b1U;
    bits = (bits ^ bits >> 15) * 0x85ebca6bU;
    bits = (bits ^ bits >> 13) * 0xc2b2ae35U;
    return (float)(int32_t)bits * 0x1p-31F;
}

/* A skin whose pitch falls to `rest_hz`, gaining `extra_turns` on the way, half of them within `fall_s`. */
typedef struct {
    float rest_hz, extra_turns, fall_s;
} Skin;

INLINED void strike(Skin skin, double age_s, float frame_s, float *out, int frames) {
    float start_s = (float)age_s, start_turns = (float)fraction_of(skin.rest_hz * age_s);
    for (int i = 0; i < frames; i++) {
        float later_s = (float)i * frame_s, time_s = start_s + later_s;
        out[i] = sine_of(start_turns + skin.rest_hz * later_s + skin.extra_turns * time_s / (time_s + skin.fall_s));
    }
}

VECTORISED void drum_render(Drum drum, int64_t age_frames, double rate_hz, float *out, int frames) {
    double age_s = (double)age_frames / rate_hz;
    float frame_s = (float)(1 / rate_hz);
    /* Differences of noise thin out its lows. They span the same time at any sample rate. */
    uint32_t place = drum.seed + (uint32_t)age_frames, lag = (uint32_t)fmax(1, round(rate_hz / 48000));
    if (drum.kind == INSTRUMENT_KICK) {
        strike((Skin){46, 2 + 6 * drum.timbre, 0.022F}, age_s, frame_s, out, frames);
        for (int i = 0; i < frames; i++) out[i] *= 1.9F;
    } else if (drum.kind == INSTRUMENT_SNARE) {
        strike((Skin){178, 1.5F, 0.012F}, age_s, frame_s, out, frames);
        for (int i = 0; i < frames; i++) {
            float faded = 1 + 40 * ((float)age_s + (float)i * frame_s);
            float wires = noise_at(place + (uint32_t)i) - 0.7F * noise_at(place + (uint32_t)i - 3 * lag);
            out[i] = out[i] * 1.3F / faded + (0.5F + drum.timbre) * wires;
        }
    } else {
        float thinness = 1.2F + 0.8F * drum.timbre;
        for (int i = 0; i < frames; i++) {
            uint32_t now = place + (uint32_t)i;
            out[i] = 0.6F * (noise_at(now) - thinness * noise_at(now - lag) + (thinness - 1) * noise_at(now - 2 * lag));
        }
    }
}
