/* Live editing: reads the session's files again when they are saved. */
#pragma once

#include "session/session.h"

/* These are a file's stamps as it was last read, and as it was last looked at. */
typedef struct {
    uint64_t read, seen;
} Stamps;

typedef struct {
    Path path;
    Stamps stamps;
} Watched;

enum { TRIED_SHADER_MAX = 32 };

/* Starts zeroed. */
typedef struct {
    Watched patch, set;
    Stamps photos[PHOTO_COUNT], sounds[SOUND_COUNT];
    /* The versions of shaders that were last tried, so that a broken one is reported once and not read again. */
    uint64_t tried_shaders[TRIED_SHADER_MAX];
    unsigned tried_count;
} Reloader;

/* Call it a few times a second, without the lock. It takes that only to learn which files are in use, and to put what
 * it has read in place. The music plays on. A broken file is logged, and changes nothing. [watcher thread] */
void reload_what_changed(Reloader *reloader, const SessionLock *lock);
