/* Threads that work until they are asked to stop. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

/* Starts zeroed. */
typedef struct {
    pthread_t handle;
    void (*run)(void *context);
    void *context;
    bool started;
    atomic_bool stopping; /* `run` must return when it sees this. */
    atomic_bool done;
} Thread;

/* Like running out of memory, failing to start a thread ends the program with a message. */
void thread_start(Thread *thread, void (*run)(void *context), void *context);
/* Does nothing if it never started. */
void thread_stop(Thread *thread);
/* Use this for a thread that a library may hang. If it returns false the thread is still running, and what it uses must
 * not be freed. */
bool thread_stop_within(Thread *thread, double patience_s);
/* Sleeps, and returns false as soon as the thread is asked to stop. */
bool thread_rest(const Thread *thread, double seconds);
