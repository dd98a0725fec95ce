/* One patch being played: its transport, score, voices, maps and band. The engine has two, for crossfades. Only create
 * and destroy allocate. */
#pragma once

#include "engine/messages.h"
#include "engine/transport.h"
#include "param/settings.h"
#include "synth/block.h"

enum { TICK_FRAMES = 2 * BLOCK_FRAMES };

typedef struct Piece Piece;

typedef struct {
    int64_t block_frame, frame; /* the block in hand, and the frame in it of the first step */
    double song_beat;
} PieceStart;

/* `desc` must outlive it. */
Piece *piece_create(const EngineDesc *desc);
void piece_destroy(Piece *piece);

/* Starts afresh. In the engine's first block this takes as long as reaching /seq/position does. */
void piece_begin(Piece *piece, const Settings *settings, PieceStart start);
void piece_set(Piece *piece, const Settings *settings);
/* Takes from another piece's settings only what must act on both: pause, panic, sync and, once leaving, the tempo. */
void piece_steer(Piece *piece, const Settings *settings);
/* From `frame` of this block on, the world hears of another piece. Unless it `plays_on`, this one only rings out. */
void piece_leave(Piece *piece, int64_t frame, bool plays_on);

/* Each block needs these two, in this order. */
void piece_read_knobs(Piece *piece);
void piece_play_block(Piece *piece, StereoBlock *out);

const Transport *piece_transport(const Piece *piece);
/* The song's beat at this piece's beat 0. */
double piece_origin(const Piece *piece);
