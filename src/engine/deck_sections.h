/* A sound deck's sections: it lays them over its values, and tells its listeners of them. */
#pragma once

#include "engine/deck_state.h"

/* Call it once a block, before the maps. It takes up edits, jumps and loads, and moves a glide on. */
void deck_follow_form(SoundDeck *deck);
/* Lays a section over the patch's own values. The maps go on top. */
void deck_lay_section(SoundDeck *deck, FormPlace place);
/* Lays the clock's section, and tells of it. Its changes do not wait for /transport/quantise. */
void deck_enter_section(SoundDeck *deck, double beat, int64_t frame);

/* Returns the frame at which the section ends, or INT64_MAX. */
int64_t deck_next_edge_frame(const SoundDeck *deck);
/* Goes on to the next section at that frame. */
void deck_cross_edge(SoundDeck *deck, int64_t frame);

/* These three send the form's signals: as a section begins, on each tick, and on each step. */
void deck_mark_section(SoundDeck *deck, double beat, int64_t frame);
void deck_tell_progress(SoundDeck *deck, double beat, int64_t frame);
void deck_tell_place(SoundDeck *deck, int64_t division, int64_t frame);
