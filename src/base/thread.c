#include "base/thread.h"

#include "base/log.h"

#include <stdlib.h>
#include <string.h>

void thread_start(pthread_t *thread, void *(*run)(void *), void *context) {
    int status = pthread_create(thread, NULL, run, context);
    if (status == 0) return;
    log_line("cannot start a thread: %s", strerror(status));
    exit(1);
}
