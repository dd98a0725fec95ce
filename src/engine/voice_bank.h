/* Sounds the voices' notes, each from its exact frame, and mixes them a block at a time. Frames count from the engine's
 * start, lie within the current block, and for each voice never go back. Unless it is offline, only create and destroy
 * allocate. */
#pragma once

#include "engine/voice.h"
#include "param/choices.h"
#include "synth/compressor.h"

typedef struct VoiceBank VoiceBank;

typedef struct {
    double rate_hz;
    uint64_t audible;         /* a bit for each voice to be heard; the others only move their envelopes */
    const MusicValues *music; /* the knobs as they are at each moment */
    void (*note_ended)(int voice, int64_t frame, void *context);
    void *context;
    CompressorLink compressor_link;
    bool is_offline; /* This and the players are as in EngineDesc. */
    struct FontPlayers *font_players;
} VoiceBankDesc;

VoiceBank *voice_bank_create(const VoiceBankDesc *desc);
void voice_bank_destroy(VoiceBank *bank);
/* Falls silent at once, and goes on from this block. It touches all of the bank's memory. */
void voice_bank_reset(VoiceBank *bank, int64_t block_frame);

/* It holds them, and a note holds its own until it has died away. */
void voice_bank_set_sounds(VoiceBank *bank, const Sounds *sounds);
/* Call it whenever the knobs may have changed. */
void voice_bank_knobs_moved(VoiceBank *bank);

/* The note ends at `end_frame`, unless something ends it sooner. */
void voice_bank_start(VoiceBank *bank, int voice, Note note, int64_t frame, int64_t end_frame);
void voice_bank_release(VoiceBank *bank, int voice, int64_t frame);
void voice_bank_cut(VoiceBank *bank, int voice, int64_t frame);
void voice_bank_cut_tails(VoiceBank *bank);
/* Returns the envelope of the voice's loudest note. */
double voice_bank_envelope(const VoiceBank *bank, int voice);
/* Plays the first `voices` to the block's end. Unless some are audible, `out` is left as it is. */
void voice_bank_finish_block(VoiceBank *bank, int voices, StereoBlock *out);
