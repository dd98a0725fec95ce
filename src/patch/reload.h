/* Live editing: reads the desk's files again when they are saved. */
#pragma once

#include "patch/desk.h"

/* Starts zeroed. */
typedef struct {
    Path path;
    uint64_t stamp, seen_stamp;
} Watched;

typedef struct {
    Watched patch, set;
} Reloader;

/* Call a few times a second. The clock runs on. A broken file is logged, and changes nothing. */
void reload_what_changed(Reloader *reloader, Desk *desk);
