#include "base/thread.h"

#include "base/clock.h"
#include "base/log.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Reading a patch takes more stack than macOS and musl give a thread by themselves. */
enum { STACK_BYTES = 8 << 20 };

static void *run_to_end(void *context) {
    Thread *thread = context;
    thread->run(thread->context);
    thread->done = true;
    return NULL;
}

void thread_start(Thread *thread, void (*run)(void *context), void *context) {
    *thread = (Thread){.run = run, .context = context, .started = true};
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    int status = pthread_create(&thread->handle, &attributes, run_to_end, thread);
    pthread_attr_destroy(&attributes);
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
    while (!thread->stopping && clock_now_s() < end_s) clock_sleep_s(fmin(end_s - clock_now_s(), 0.02));
    return !thread->stopping;
}
