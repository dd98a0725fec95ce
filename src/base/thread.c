#include "base/thread.h"

#include "base/clock.h"
#include "base/log.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

static void *run_to_end(void *context) {
    Thread *thread = context;
    thread->run(thread->context);
    thread->done = true;
    return NULL;
}

void thread_start(Thread *thread, void (*run)(void *context), void *context) {
    *thread = (Thread){.run = run, .context = context, .started = true};
    int status = pthread_create(&thread->handle, NULL, run_to_end, thread);
    if (status == 0) return;
    log_line("cannot start a thread: %s", strerror(status));
    exit(1);
}

void thread_stop(Thread *thread) {
    thread->stopping = true;
    if (thread->started) pthread_join(thread->handle, NULL);
    thread->started = false;
}

bool thread_stop_within(Thread *thread, double patience_s) {
    thread->stopping = true;
    for (double end_s = clock_now_s() + patience_s; thread->started && !thread->done; clock_sleep_s(0.002))
        if (clock_now_s() > end_s) return false;
    thread_stop(thread);
    return true;
}

bool thread_rest(const Thread *thread, double seconds) {
    double end_s = clock_now_s() + seconds;
    for (double left_s; !thread->stopping && (left_s = end_s - clock_now_s()) > 0;) clock_sleep_s(fmin(left_s, 0.02));
    return !thread->stopping;
}

/* Elsewhere this would slow the whole process. */
void thread_lower_priority(void) {
#ifdef __linux__
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + 8);
#endif
}
