#include "app/live/housekeeper.h"

#include "base/log.h"
#include "base/memory.h"
#include "base/thread.h"
#include "session/reload.h"

#include <stdlib.h>

static const double ROUND_S = 0.1;
enum { ROUNDS_PER_STATE = 15 };

struct Housekeeper {
    HousekeeperDesc desc;
    Reloader reloader;
    LogOnce said;
    Thread thread;
};

static void keep_state(Housekeeper *keeper) {
    const HousekeeperDesc *desc = &keeper->desc;
    if (!desc->state_path.chars[0]) return;
    Text text = {0};
    resume_write(desc->lock(desc->context), &text);
    desc->unlock(desc->context);
    Error error;
    if (!folder_create(path_folder(desc->state_path.chars).chars, &error) ||
        !file_write_text(desc->state_path.chars, text.chars, &error)) {
        error_prefix(&error, "--resume would go back to an earlier state: ");
        log_once(&keeper->said, error.message);
    }
    text_free(&text);
}

static void look_at_files(Housekeeper *keeper) {
    reload_what_changed(&keeper->reloader, keeper->desc.lock(keeper->desc.context));
    keeper->desc.unlock(keeper->desc.context);
}

static void run(void *context) {
    Housekeeper *keeper = context;
    for (unsigned round = 1; thread_rest(&keeper->thread, ROUND_S); round++) {
        look_at_files(keeper);
        recorder_flush(keeper->desc.recorder);
        if (round % ROUNDS_PER_STATE == 0) keep_state(keeper);
    }
}

Housekeeper *housekeeper_start(const HousekeeperDesc *desc) {
    Housekeeper *keeper = memory_alloc(sizeof *keeper);
    keeper->desc = *desc;
    look_at_files(keeper);
    thread_start(&keeper->thread, run, keeper);
    return keeper;
}

void housekeeper_stop(Housekeeper *housekeeper) {
    if (housekeeper) thread_stop(&housekeeper->thread);
    free(housekeeper);
}
