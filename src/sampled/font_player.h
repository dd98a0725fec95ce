/* Plays one note of a font on a FluidSynth of its own.
 *
 * FluidSynth starts notes only between its blocks of 64 frames, and bends a whole channel. With a synth to itself, a
 * note can begin on any frame and have any pitch. The synths hold no font, so a change of font or preset loads nothing.
 * Whatever is tagged [audio thread] neither allocates nor locks. */
#pragma once

#include <stdbool.h>

enum { FONT_PLAYERS_MAX = 128 };

typedef struct FontPlayers FontPlayers;
typedef struct FontPlayer FontPlayer;

/* It has no players yet, and costs nothing until it does. */
FontPlayers *font_players_create(double rate_hz);
/* All must have been stopped. */
void font_players_destroy(FontPlayers *players);
/* Makes one more, which takes a millisecond or two, or returns false. One thread may do this while another plays. */
bool font_players_add(FontPlayers *players);
/* Returns one that is idle, or NULL. [audio thread] */
FontPlayer *font_players_take(FontPlayers *players);

/* `preset` is FluidSynth's. Its font must stay until the player is stopped, and only one thread may play a font. If
 * the preset lacks the key and `may_borrow`, the nearest that it has is bent to that pitch. [audio thread] */
void font_player_start(FontPlayer *player, void *preset, int key, int velocity, bool may_borrow);
/* Moves the note from its key, to the nearest cent. [audio thread] */
void font_player_bend(FontPlayer *player, double semitones);
void font_player_release(FontPlayer *player);
/* Returns false once the note has ended, and has written silence to the end. [audio thread] */
bool font_player_render(FontPlayer *player, float *mid, float *side, int frames);
/* Ends the note at once, and leaves the player idle. [audio thread] */
void font_player_stop(FontPlayer *player);
