/* Writes a performance as an event log. Each change is stamped with the moment at which the engine took it, so that a
 * replay plays the same notes. */
#pragma once

#include "session/session.h"

typedef struct Recorder Recorder;

/* An earlier file of that name is kept under another. From here on the session keeps a journal. The log begins with
 * what
 * --set changed, or for a resumed show with every value. */
Recorder *recorder_open(const char *path, Session *session, bool is_resumed, Error *error);
/* False if the log is not whole. */
bool recorder_close(Recorder *recorder, double now_s);

/* These two need the session's lock: after session_settings, and for the engine's signal that it has taken a revision.
 */
void recorder_seal(Recorder *recorder, double revision);
void recorder_stamp(Recorder *recorder, double revision, double time_s);
/* Writes what has been stamped. It needs no lock on the session. A failure is logged, and ends the log. */
void recorder_flush(Recorder *recorder);
