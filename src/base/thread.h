/* Starting threads. */
#pragma once

#include <pthread.h>

/* Like running out of memory, failing to start a thread ends the program with a message. */
void thread_start(pthread_t *thread, void *(*run)(void *), void *context);
