#include "synth/echo.h"

#include "base/maths.h"
#include "synth/denormal.h"

static const double LONGEST_S = 4, FADE_S = 0.05, DARKEN_HZ = 4500;

void echo_init(Echo *echo, double rate_hz) {
    size_t longest = (size_t)(LONGEST_S * rate_hz) + 1;
    *echo = (Echo){.rate_hz = rate_hz, .sides = {delay_create(longest), delay_create(longest)}};
}

void echo_free(Echo *echo) {
    for (int side = 0; side < 2; side++) delay_destroy(&echo->sides[side]);
}

void echo_clear(Echo *echo) {
    for (int side = 0; side < 2; side++) {
        delay_clear(&echo->sides[side]);
        echo->darkened[side] = 0;
    }
}

static void choose_time(Echo *echo, double time_s) {
    if (echo->frames != echo->next_frames && echo->faded < 1) return;
    size_t wanted = (size_t)clamp(round(time_s * echo->rate_hz), 1, LONGEST_S * echo->rate_hz);
    echo->frames = echo->next_frames ? echo->next_frames : wanted;
    echo->next_frames = wanted;
    echo->faded = 0;
}

VECTORISED static bool is_silent(const float in[BLOCK_FRAMES]) {
    int sounding = 0;
    for (int i = 0; i < BLOCK_FRAMES; i++) sounding += in[i] != 0;
    return sounding == 0;
}

void echo_process(Echo *echo, double time_s, double feedback, const float in[BLOCK_FRAMES], StereoBlock *out) {
    if (!echo->has_heard && is_silent(in)) return;
    echo->has_heard = true;
    choose_time(echo, time_s);
    Ramp kept = smooth_next(&echo->feedback, feedback, smooth_speed(echo->rate_hz));
    float follow = (float)(1 - exp(-TAU * DARKEN_HZ / echo->rate_hz)), fade = (float)(1 / (FADE_S * echo->rate_hz));
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        echo->faded = echo->faded + fade < 1 ? echo->faded + fade : 1;
        for (int side = 0; side < 2; side++) {
            float old = delay_read(&echo->sides[side], echo->frames);
            float heard = old + (delay_read(&echo->sides[side], echo->next_frames) - old) * echo->faded;
            echo->darkened[side] += (heard - echo->darkened[side]) * follow + DENORMAL_GUARD;
        }
        delay_write(&echo->sides[0], in[i] + echo->darkened[1] * ramp_at(kept, i));
        delay_write(&echo->sides[1], echo->darkened[0] * ramp_at(kept, i));
        out->left[i] += echo->darkened[0];
        out->right[i] += echo->darkened[1];
    }
}
