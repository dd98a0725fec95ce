/* Writes a performance as an event log. Each change is stamped with the moment at which the engine took it, so that a
 * replay plays the same notes. */
#pragma once

#include "session/session.h"

typedef struct Recorder Recorder;

/* An earlier file of that name is kept under another. From here on the session keeps a journal. The log begins with
 * what --set changed, or for a resumed show with every value. */
Recorder *recorder_open(const char *path, Session *session, bool is_resumed, Error *error);
/* Returns false if the log is not whole. */
bool recorder_close(Recorder *recorder, double now_s);

/* Call the first after session_settings, and the second when the engine signals that it has taken a revision. [session
 * lock] */
void recorder_seal(Recorder *recorder, double revision);
void recorder_stamp(Recorder *recorder, double revision, double time_s);
/* Writes what has been stamped. A failure is logged, and ends the log. [autosave thread] */
void recorder_flush(Recorder *recorder);
