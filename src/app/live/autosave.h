/* Writes the event log and the state for --resume, on a thread of its own. */
#pragma once

#include "app/live/recorder.h"

typedef struct Autosave Autosave;

typedef struct {
    SessionLock lock;
    Recorder *recorder; /* It may be NULL. */
    Path state_path;    /* If it is empty, no state is kept. */
} AutosaveDesc;

Autosave *autosave_start(const AutosaveDesc *desc);
void autosave_stop(Autosave *autosave);
