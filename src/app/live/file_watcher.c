#include "app/live/file_watcher.h"

#include "base/memory.h"
#include "base/thread.h"
#include "session/reload.h"

#include <stdlib.h>

static const double LOOK_INTERVAL_S = 0.1;

struct FileWatcher {
    SessionLock lock;
    Reloader reloader;
    Thread thread;
};

static void run(void *context) {
    FileWatcher *watcher = context;
    while (thread_rest(&watcher->thread, LOOK_INTERVAL_S)) reload_what_changed(&watcher->reloader, &watcher->lock);
}

FileWatcher *file_watcher_start(SessionLock lock) {
    FileWatcher *watcher = memory_alloc(sizeof *watcher);
    watcher->lock = lock;
    reload_what_changed(&watcher->reloader, &watcher->lock);
    thread_start(&watcher->thread, run, watcher);
    return watcher;
}

void file_watcher_stop(FileWatcher *watcher) {
    if (watcher) thread_stop(&watcher->thread);
    free(watcher);
}
