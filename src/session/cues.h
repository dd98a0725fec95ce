/* Playing through a set: a patch that lists cues. */
#pragma once

#include "session/session.h"

int cues_count(const Patch *set);
/* What a set says itself holds for each of its cues. */
void cues_lay_set_over(Patch *patch, const Patch *set);
/* The patch of cue `index`, with the set laid over it. */
Patch *cues_read(const Patch *set, int index, Error *error);

/* The session's patch becomes the set, and its first cue plays at once. */
void cues_begin(Session *session);
/* Brings in cue `index` on the next bar line. One that cannot be read changes nothing. */
bool cues_go(Session *session, int index, Error *error);
/* To the next cue in this direction that can be read. */
bool cues_step(Session *session, int direction, Error *error);
void cues_tick(Session *session);
