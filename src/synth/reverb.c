#include "synth/reverb.h"

#include "base/maths.h"
#include "synth/denormal.h"

#include <string.h>

static const double SHORTEST_LINE_S = 0.029, LONGEST_LINE_S = 0.113;
static const double DIFFUSER_S[2][REVERB_DIFFUSERS] = {{0.0047, 0.0036, 0.0127, 0.0093},
                                                       {0.0051, 0.0033, 0.0119, 0.0101}};
static const float DIFFUSION = 0.65F, WET_LEVEL = 0.21F;
static const double RUMBLE_HZ = 120;

static bool is_prime(size_t number) {
    for (size_t divisor = 2; divisor * divisor <= number; divisor++)
        if (number % divisor == 0) return false;
    return true;
}

/* Prime lengths keep the lines' echoes from lining up. None is shorter than a block, so a whole block can be read
 * before any of it is written. */
static ReverbLine line_of(double seconds, double rate_hz) {
    size_t frames = (size_t)fmax(seconds * rate_hz, BLOCK_FRAMES);
    while (!is_prime(frames)) frames++;
    return (ReverbLine){delay_create(frames), frames};
}

void reverb_init(Reverb *reverb, double rate_hz) {
    *reverb = (Reverb){.rate_hz = rate_hz, .rumble_filter = one_pole_of((float)(TAU * RUMBLE_HZ / rate_hz))};
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < REVERB_DIFFUSERS; i++) reverb->diffusers[side][i] = line_of(DIFFUSER_S[side][i], rate_hz);
    for (int i = 0; i < REVERB_LINES; i++)
        reverb->lines[i] =
            line_of(SHORTEST_LINE_S * pow(LONGEST_LINE_S / SHORTEST_LINE_S, i / (REVERB_LINES - 1.0)), rate_hz);
}

static void each_delay(Reverb *reverb, void (*act)(Delay *)) {
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < REVERB_DIFFUSERS; i++) act(&reverb->diffusers[side][i].delay);
    for (int i = 0; i < REVERB_LINES; i++) act(&reverb->lines[i].delay);
}

void reverb_free(Reverb *reverb) {
    each_delay(reverb, delay_destroy);
}

void reverb_clear(Reverb *reverb) {
    each_delay(reverb, delay_clear);
    memset(reverb->darkened, 0, sizeof reverb->darkened);
    reverb->rumble = 0;
}

/* The bass would only muddy the tail. */
INLINED void remove_rumble(Reverb *reverb, const float *restrict in, float *restrict out) {
    kernels()->one_pole(&reverb->rumble_filter, &reverb->rumble, in, (Ramp){1, 0}, out);
    for (int i = 0; i < BLOCK_FRAMES; i++) out[i] = in[i] - out[i];
}

INLINED void diffuse(ReverbLine *lines, float *restrict samples) {
    for (ReverbLine *line = lines; line < lines + REVERB_DIFFUSERS; line++) {
        _Alignas(64) float spare[BLOCK_FRAMES], fed[BLOCK_FRAMES];
        const float *delayed = delay_block(&line->delay, line->frames, spare);
        for (int i = 0; i < BLOCK_FRAMES; i++) {
            fed[i] = samples[i] + (DIFFUSION * delayed[i] + DENORMAL_GUARD);
            samples[i] = delayed[i] - DIFFUSION * fed[i];
        }
        memcpy(delay_next_block(&line->delay), fed, sizeof fed);
    }
}

static void follow_knobs(Reverb *reverb, double decay_s, double damping) {
    bool is_decay_steady = smooth_is_at(&reverb->decay_rate, 1 / decay_s) && reverb->gains[0].slope == 0;
    if (is_decay_steady && smooth_is_at(&reverb->damping, damping)) return;
    /* The damping changes only once a block, so it must move slowly. */
    double speed = smooth_speed(reverb->rate_hz) / 8;
    smooth_next(&reverb->damping, damping, speed);
    reverb->damping_filter =
        one_pole_of((float)(1 - exp(-TAU * 16000 * pow(0.08, reverb->damping.value) / reverb->rate_hz)));
    Ramp decay_rate = smooth_next(&reverb->decay_rate, 1 / decay_s, speed);
    for (int line = 0; line < REVERB_LINES; line++) {
        float nepers = (float)(-log(1000) * (double)reverb->lines[line].frames / reverb->rate_hz);
        float gain = expf(nepers * decay_rate.start);
        reverb->gains[line] = (Ramp){gain, gain * nepers * decay_rate.slope};
    }
}

VECTORISED void reverb_process(Reverb *reverb, double decay_s, double damping, const float in[BLOCK_FRAMES],
                               StereoBlock *out) {
    follow_knobs(reverb, decay_s, damping);
    _Alignas(64) float diffused[2][BLOCK_FRAMES], rows[REVERB_LINES][BLOCK_FRAMES], spare[BLOCK_FRAMES];
    remove_rumble(reverb, in, diffused[0]);
    memcpy(diffused[1], diffused[0], sizeof diffused[0]);
    for (int side = 0; side < 2; side++) diffuse(reverb->diffusers[side], diffused[side]);
    for (int row = 0; row < REVERB_LINES; row++) {
        const float *delayed = delay_block(&reverb->lines[row].delay, reverb->lines[row].frames, spare);
        kernels()->one_pole(&reverb->damping_filter, &reverb->darkened[row], delayed, reverb->gains[row], rows[row]);
    }
    kernels()->hadamard((float *)rows);
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        out->left[i] += WET_LEVEL * rows[5][i];
        out->right[i] += WET_LEVEL * rows[10][i];
    }
    float normalise = 1 / sqrtf(REVERB_LINES);
    for (int row = 0; row < REVERB_LINES; row++) {
        float sign = row % 3 ? 1 : -1, *fed = delay_next_block(&reverb->lines[row].delay);
        for (int i = 0; i < BLOCK_FRAMES; i++) fed[i] = rows[row][i] * normalise + sign * diffused[row % 2][i];
    }
}
