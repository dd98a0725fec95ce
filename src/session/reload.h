/* Live editing: reads the session's files again when they are saved. */
#pragma once

#include "session/session.h"

/* Of a file: as it was last read, and as it was last looked at. */
typedef struct {
    uint64_t read, seen;
} Stamps;

typedef struct {
    Path path;
    Stamps stamps;
} Watched;

/* Starts zeroed. */
typedef struct {
    Watched patch, set;
    Stamps photos[PHOTO_COUNT];
} Reloader;

/* Call a few times a second. The clock runs on. A broken file is logged, and changes nothing. */
void reload_what_changed(Reloader *reloader, Session *session);
