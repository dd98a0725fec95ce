#include "synth/reverb.h"

#include "base/maths.h"
#include "synth/denormal.h"

#include <string.h>

static const double SHORTEST_LINE_S = 0.029, LONGEST_LINE_S = 0.113;
static const double DIFFUSER_S[2][REVERB_DIFFUSERS] = {{0.0047, 0.0036, 0.0127, 0.0093},
                                                       {0.0051, 0.0033, 0.0119, 0.0101}};
static const float DIFFUSION = 0.65F, WET_LEVEL = 0.3F;
static const double RUMBLE_HZ = 120;

static bool is_prime(size_t number) {
    for (size_t divisor = 2; divisor * divisor <= number; divisor++)
        if (number % divisor == 0) return false;
    return true;
}

/* Prime lengths keep the lines' echoes from lining up. */
static ReverbLine line_of(double seconds, double rate_hz) {
    size_t frames = (size_t)(seconds * rate_hz) + 2;
    while (!is_prime(frames)) frames++;
    return (ReverbLine){delay_create(frames), frames};
}

void reverb_init(Reverb *reverb, double rate_hz) {
    *reverb = (Reverb){.rate_hz = rate_hz};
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
    memset(reverb->rumble, 0, sizeof reverb->rumble);
}

/* Takes out the bass, which would only muddy the tail, and smears the rest in time. */
static void diffuse(Reverb *reverb, int side, const float *in, float *out) {
    float follow = (float)(TAU * RUMBLE_HZ / reverb->rate_hz), rumble = reverb->rumble[side];
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        rumble += (in[i] - rumble) * follow + DENORMAL_GUARD;
        out[i] = in[i] - rumble;
    }
    reverb->rumble[side] = rumble;
    for (ReverbLine *line = reverb->diffusers[side]; line < reverb->diffusers[side] + REVERB_DIFFUSERS; line++) {
        for (int i = 0; i < BLOCK_FRAMES; i++) {
            float delayed = delay_read(&line->delay, line->frames), fed = out[i] + DIFFUSION * delayed + DENORMAL_GUARD;
            delay_write(&line->delay, fed);
            out[i] = delayed - DIFFUSION * fed;
        }
    }
}

/* Not normalised: it multiplies lengths by the square root of REVERB_LINES. */
static void hadamard(float rows[REVERB_LINES][BLOCK_FRAMES]) {
    for (int span = 1; span < REVERB_LINES; span *= 2) {
        for (int row = 0; row < REVERB_LINES; row++) {
            if (row & span) continue;
            for (int i = 0; i < BLOCK_FRAMES; i++) {
                float a = rows[row][i], b = rows[row + span][i];
                rows[row][i] = a + b;
                rows[row + span][i] = a - b;
            }
        }
    }
}

/* Every line is longer than a block, so a whole block can be read before any of it is written. */
static void read_lines(Reverb *reverb, Ramp decay_rate, double damping, float rows[REVERB_LINES][BLOCK_FRAMES]) {
    float follow = (float)(1 - exp(-TAU * 16000 * pow(0.08, damping) / reverb->rate_hz));
    Ramp gains[REVERB_LINES];
    for (int row = 0; row < REVERB_LINES; row++) {
        double nepers = -log(1000) * (double)reverb->lines[row].frames / reverb->rate_hz;
        double gain = exp(nepers * decay_rate.start);
        gains[row] = (Ramp){(float)gain, (float)(gain * nepers * decay_rate.slope)};
    }
    for (size_t i = 0; i < BLOCK_FRAMES; i++) {
        for (int row = 0; row < REVERB_LINES; row++) {
            float delayed = delay_read(&reverb->lines[row].delay, reverb->lines[row].frames - i);
            reverb->darkened[row] += (delayed - reverb->darkened[row]) * follow + DENORMAL_GUARD;
            rows[row][i] = reverb->darkened[row] * ramp_at(gains[row], (int)i);
        }
    }
}

void reverb_process(Reverb *reverb, double decay_s, double damping, const StereoBlock *in, StereoBlock *out) {
    double speed = smooth_speed(reverb->rate_hz) / 8; /* the damping steps once a block, so slowly */
    Ramp decay_rate = smooth_next(&reverb->decay_rate, 1 / decay_s, speed);
    smooth_next(&reverb->damping, damping, speed);
    float diffused[2][BLOCK_FRAMES], rows[REVERB_LINES][BLOCK_FRAMES];
    diffuse(reverb, 0, in->left, diffused[0]);
    diffuse(reverb, 1, in->right, diffused[1]);
    read_lines(reverb, decay_rate, reverb->damping.value, rows);
    hadamard(rows);
    float normalise = 1 / sqrtf(REVERB_LINES);
    for (int row = 0; row < REVERB_LINES; row++) {
        float sign = row % 3 ? 1 : -1;
        for (int i = 0; i < BLOCK_FRAMES; i++)
            delay_write(&reverb->lines[row].delay, rows[row][i] * normalise + sign * diffused[row % 2][i]);
    }
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        out->left[i] += WET_LEVEL * rows[5][i];
        out->right[i] += WET_LEVEL * rows[10][i];
    }
}
