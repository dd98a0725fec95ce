#include "app/live/autosave.h"

#include "base/log.h"
#include "base/memory.h"
#include "base/thread.h"
#include "session/resume.h"

#include <stdlib.h>

static const double FLUSH_INTERVAL_S = 0.1;
enum { FLUSHES_PER_STATE = 15 };

struct Autosave {
    AutosaveDesc desc;
    LogOnce said;
    Thread thread;
};

static void keep_state(Autosave *autosave) {
    const AutosaveDesc *desc = &autosave->desc;
    if (!desc->state_path.chars[0]) return;
    Text text = {0};
    resume_write(session_lock(&desc->lock), &text);
    session_unlock(&desc->lock);
    Error error;
    if (!folder_create(path_folder(desc->state_path.chars).chars, &error) ||
        !file_write_text(desc->state_path.chars, text.chars, &error)) {
        error_prefix(&error, "--resume would go back to an earlier state: ");
        log_once(&autosave->said, error.message);
    }
    text_free(&text);
}

static void run(void *context) {
    Autosave *autosave = context;
    for (unsigned flushes = 1; thread_rest(&autosave->thread, FLUSH_INTERVAL_S); flushes++) {
        recorder_flush(autosave->desc.recorder);
        if (flushes % FLUSHES_PER_STATE == 0) keep_state(autosave);
    }
}

Autosave *autosave_start(const AutosaveDesc *desc) {
    Autosave *autosave = memory_alloc(sizeof *autosave);
    autosave->desc = *desc;
    thread_start(&autosave->thread, run, autosave);
    return autosave;
}

void autosave_stop(Autosave *autosave) {
    if (autosave) thread_stop(&autosave->thread);
    free(autosave);
}
