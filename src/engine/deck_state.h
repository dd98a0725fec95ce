/* What a sound deck holds, and the few things that all its parts do to it. Only the deck's own files include this. */
#pragma once

#include "engine/form_player.h"
#include "engine/note_queue.h"
#include "engine/score.h"
#include "engine/sound_deck.h"
#include "engine/voice.h"
#include "engine/voice_bank.h"
#include "param/modulation.h"

struct SoundDeck {
    const EngineDesc *desc;
    Settings settings; /* with only the maps that move the music */
    Values effective;  /* Its signals are this deck's own. */
    Signals at_rest;
    Modulation modulation;
    Transport transport;
    Score score;
    FormPlayer form;
    bool is_form_settled; /* The values have the section's, and no glide is moving them. */
    double panics;
    unsigned loads, jumps, locates, alignments;
    double origin;
    double position;
    /* These are the values as of the last step at which /transport/quantise let changes in. */
    MusicValues composed;
    Scale composed_scale;
    /* A knob has moved since the values were composed, and since notes were last stopped. */
    bool is_composed_stale, are_mutes_stale;
    int chord;
    int voices_used; /* the most that have ever played; the rest need no work */
    Voice voices[VOICE_MAX];
    NoteQueue queue;
    VoiceBank *bank;
    int64_t block_frame; /* where the next block starts */
    int64_t leaves_at;   /* It is INT64_MAX until another cue comes in. */
    bool plays_on;
    /* The event sink has had the start of this voice's note, and not yet its end. */
    bool is_told[VOICE_MAX];
};

void deck_set_signal(SoundDeck *deck, double *signal, double value, int64_t frame);
void deck_send_event(const SoundDeck *deck, MusicEvent event, int64_t frame);
/* Whatever changes the effective values must call this, since work that depends only on them is otherwise skipped. */
void deck_knobs_moved(SoundDeck *deck);
void deck_let_changes_in(SoundDeck *deck);
void deck_update_transport(SoundDeck *deck, int64_t frame);
