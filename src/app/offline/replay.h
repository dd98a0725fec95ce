/* Plays a patch, its cues and an event log with no clock: the same session and engine as a live show, a block at a
 * time.
 */
#pragma once

#include "app/picture_decks.h"
#include "patch/patch.h"
#include "session/events.h"

enum { OFFLINE_RATE_HZ = 48000 };

typedef struct {
    const Patch *patch;
    Events events;
    const char *audio_in; /* a file, or NULL */
    /* replay_survey fills in these two. */
    int most_voices;
    bool draws_sound;
} ReplaySource;

typedef struct Replay Replay;

/* Goes silently through the events up to `end_s`, and prints their problems. It returns false if any is an error. */
bool replay_survey(ReplaySource *source, double end_s, Error *error);

/* Plays a piece whose form does not loop, and gives the time at which its last sound has died away. */
bool replay_find_end(const ReplaySource *source, double *end_s, Error *error);

/* Of `desc` it uses `silent`, `only_voice` and the event sink with its context. The source must outlive the replay. */
Replay *replay_create(const ReplaySource *source, const EngineDesc *desc, bool wants_picture, Error *error);
void replay_destroy(Replay *replay);

/* A replay with no picture is played by rendering from this engine. */
Engine *replay_engine(Replay *replay);
/* A replay with a picture is played by this, which is picture_decks_fill for a time that never goes back. It returns
 * false if it is interrupted. */
bool replay_seek(Replay *replay, Frame *frame, Frame *leaving, Error *error);
