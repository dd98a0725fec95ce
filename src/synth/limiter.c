#include "synth/limiter.h"

#include "base/maths.h"

static const double RELEASE_S = 0.25;

/* The highest gain at which the block stays under the ceiling. */
INLINED float need_of(const StereoBlock *block) {
    float peak = LIMITER_CEILING;
    int overs = 0; /* counting vectorises, where a maximum of floats would not */
    for (int i = 0; i < BLOCK_FRAMES; i++) overs += (fabsf(block->left[i]) > peak) + (fabsf(block->right[i]) > peak);
    for (int i = 0; overs && i < BLOCK_FRAMES; i++) {
        float left = fabsf(block->left[i]), right = fabsf(block->right[i]), larger = left > right ? left : right;
        peak = larger > peak ? larger : peak;
    }
    return LIMITER_CEILING / peak;
}

VECTORISED void limiter_process(Limiter *limiter, double rate_hz, StereoBlock *block) {
    StereoBlock coming = *block;
    float coming_need = need_of(&coming);
    if (limiter->gain == 0) limiter->gain = limiter->held_need = coming_need;

    /* Both ends of the move satisfy the held block, so every point between them does. */
    float recovered = (float)lerp(limiter->gain, 1, follow_fraction(BLOCK_FRAMES / rate_hz, RELEASE_S));
    float next_gain = fminf(recovered, fminf(limiter->held_need, coming_need));
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        float x = (float)i / BLOCK_FRAMES, gain = limiter->gain + (next_gain - limiter->gain) * x * x * (3 - 2 * x);
        block->left[i] = limiter->held.left[i] * gain;
        block->right[i] = limiter->held.right[i] * gain;
    }
    *limiter = (Limiter){coming, coming_need, next_gain};
}
