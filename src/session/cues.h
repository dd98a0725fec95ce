/* Playing through a set: a patch that lists cues. */
#pragma once

#include "session/session.h"

int cues_count(const Patch *set);
/* What a set says itself holds for each of its cues. */
void cues_lay_set_over(Patch *patch, const Patch *set);

typedef struct {
    Patch *patch; /* It is NULL if no cue could be read. */
    int index;    /* counted from 0 */
} ReadCue;

/* These two read files, and lay the set over the cue's patch. The second logs any cue that it must skip.
 * [any thread but the audio thread] */
Patch *cues_read(const Patch *set, int index, Error *error);
ReadCue cues_read_first(const Patch *set);

/* The rest need the session's lock. */

/* The session's patch becomes the set. It takes the first cue, which plays at once. */
void cues_begin(Session *session, ReadCue first);
/* Loads cue `index`, which comes in on the next bar line. One that cannot be read changes nothing. */
bool cues_go(Session *session, int index, Error *error);
/* The same for the next cue in this direction that can be read. */
bool cues_step(Session *session, int direction, Error *error);
/* Goes on to the next cue when the bars of this one have been played. */
void cues_tick(Session *session);
