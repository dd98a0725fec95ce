/* Reloads the session's files when they are saved, and frees unused assets, on a thread of its own. */
#pragma once

#include "session/lock.h"

typedef struct FileWatcher FileWatcher;

/* Any edit that is made after this returns will be noticed. */
FileWatcher *file_watcher_start(SessionLock lock);
void file_watcher_stop(FileWatcher *watcher);
