/* The slow work with files, on a thread of its own: reloading what was edited, writing the event log, and keeping the
 * state for --resume. */
#pragma once

#include "app/live/recorder.h"
#include "session/resume.h"

typedef struct Housekeeper Housekeeper;

typedef struct {
    Session *(*lock)(void *context);
    void (*unlock)(void *context);
    void *context;
    Recorder *recorder; /* may be NULL */
    Path state_path;    /* may be empty */
} HousekeeperDesc;

Housekeeper *housekeeper_start(const HousekeeperDesc *desc);
void housekeeper_stop(Housekeeper *housekeeper);
