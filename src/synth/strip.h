/* The end of one voice's channel on the mixer: level, pan and sends. */
#pragma once

#include "param/values.h"
#include "synth/kernels/kernels.h"

/* Starts zeroed. */
typedef struct {
    double gain, pan, reverb, echo; /* `goals` were worked out for these. */
    bool is_settled;
    float goals[BUS_COUNT];
    Smooth levels[BUS_COUNT];
} Strip;

/* The buses of one block. It is quicker to add the sends whose levels are steady all at once, so they wait in a list.
 */
typedef struct {
    _Alignas(64) float blocks[BUS_COUNT][BLOCK_FRAMES];
    Send waiting[2 * VOICE_MAX];
    int waiting_count;
} Buses;

void strip_move(Strip *strip, const VoiceValues *voice, double speed, const float *mid, const float *side,
                Buses *buses);

/* The left is `mid` plus `side`, and the right is `mid` less `side`, which is NULL for a mono voice. Both must last
 * until buses_finish. `speed` is as for smooth_next. */
static inline void strip_process(Strip *strip, const VoiceValues *voice, double speed, const float *mid,
                                 const float *side, Buses *buses) {
    if (!strip->is_settled || voice->gain != strip->gain || voice->pan != strip->pan ||
        voice->reverb != strip->reverb || voice->echo != strip->echo) {
        strip_move(strip, voice, speed, mid, side, buses);
        return;
    }
    const float *goals = strip->goals;
    buses->waiting[buses->waiting_count++] = (Send){mid, {goals[0], goals[1], goals[2], goals[3]}};
    if (side) buses->waiting[buses->waiting_count++] = (Send){side, {goals[BUS_LEFT], -goals[BUS_RIGHT]}};
}

/* Adds the sends that are waiting. */
void buses_finish(Buses *buses);
