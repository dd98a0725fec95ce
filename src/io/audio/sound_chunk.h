/* A short piece of sound, in mono. */
#pragma once

#include "synth/block.h"

enum { SOUND_CHUNK_FRAMES = BLOCK_FRAMES };

typedef struct {
    double time_s, rate_hz; /* The time is on the engine's clock. */
    int count;
    float samples[SOUND_CHUNK_FRAMES];
} SoundChunk;

static inline SoundChunk sound_chunk_of(const StereoBlock *block, double time_s, double rate_hz) {
    SoundChunk chunk = {.time_s = time_s, .rate_hz = rate_hz, .count = BLOCK_FRAMES};
    for (int i = 0; i < BLOCK_FRAMES; i++) chunk.samples[i] = 0.5F * (block->left[i] + block->right[i]);
    return chunk;
}
