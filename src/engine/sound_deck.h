/* One patch being played: its transport, score, voices, maps and voice bank. The engine has two, for crossfades. Only
 * create and destroy allocate. */
#pragma once

#include "engine/messages.h"
#include "engine/transport.h"
#include "param/settings.h"
#include "synth/block.h"

enum { TICK_FRAMES = 2 * BLOCK_FRAMES };

typedef struct SoundDeck SoundDeck;

typedef struct {
    /* These are where the current block starts, and where in it the first step falls. */
    int64_t block_frame, frame;
    double song_beat;
} DeckStart;

/* `desc` must outlive it. */
SoundDeck *sound_deck_create(const EngineDesc *desc);
void sound_deck_destroy(SoundDeck *deck);

/* Starts afresh. In the engine's first block this takes as long as reaching /seq/position does. */
void sound_deck_begin(SoundDeck *deck, const Settings *settings, DeckStart start);
void sound_deck_set(SoundDeck *deck, const Settings *settings);
/* Takes from another cue's settings only what must act on both decks: pause, panic, sync and, once this one is leaving,
 * the tempo. */
void sound_deck_steer(SoundDeck *deck, const Settings *settings);
/* From `frame` of this block on, signals and notes come from the other deck. Unless it `plays_on`, this one only rings
 * out. */
void sound_deck_leave(SoundDeck *deck, int64_t frame, bool plays_on);

/* Each block needs these two, in this order. */
void sound_deck_read_knobs(SoundDeck *deck);
void sound_deck_play_block(SoundDeck *deck, StereoBlock *out);

const Transport *sound_deck_transport(const SoundDeck *deck);
/* Returns the song's beat at this deck's beat 0. */
double sound_deck_origin(const SoundDeck *deck);

enum { DECK_TERMS = 3 };

/* Lists the b-files that it may still read. Any may be NULL. */
void sound_deck_list_terms(const SoundDeck *deck, const Terms *terms[DECK_TERMS]);
