/* The deterministic core: settings and a count of frames go in, sound and signals come out. It does no I/O and reads no
 * clock, and unless it is offline only create and destroy allocate. Inside it works in fixed blocks, so the result does
 * not depend on how the caller cuts up the frames. One thread at a time may use an engine: live, that is the audio
 * thread. */
#pragma once

#include "engine/messages.h"
#include "param/settings.h"
#include "synth/block.h"

typedef struct Engine Engine;

Engine *engine_create(const EngineDesc *desc, const Settings *settings);
void engine_destroy(Engine *engine);

/* Copies the settings, which take effect at the next block. It holds their assets for as long as it needs them. */
void engine_set(Engine *engine, const Settings *settings);

/* Writes interleaved stereo to `out`, which may be NULL. Signals are sent up to two blocks ahead of the sound. */
void engine_render(Engine *engine, float *out, int64_t frames);

/* How many frames have been rendered. */
int64_t engine_frames(const Engine *engine);
/* Where the next block starts, and where the next step falls unless something changes. */
double engine_next_block_s(const Engine *engine);
double engine_next_step_s(const Engine *engine);
/* Runs one block, and returns the sound of the one before. Do not mix it with engine_render. */
const StereoBlock *engine_run_block(Engine *engine);
