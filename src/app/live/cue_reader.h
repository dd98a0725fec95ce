/* Reads a set's cues ahead of their time, on a thread of its own. Their files are then in the asset cache when they are
 * called, their shaders can be compiled early, and a broken one is reported at the start. */
#pragma once

#include "session/session.h"

typedef struct CueReader CueReader;

/* If `hands_over`, it reads no further until each cue has been taken. */
CueReader *cue_reader_start(SessionLock lock, bool hands_over);
void cue_reader_stop(CueReader *reader);

/* Returns the cue that was last read, which the caller destroys, or NULL. [session lock] */
Patch *cue_reader_take(CueReader *reader);
