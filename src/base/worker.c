#include "base/worker.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/thread.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

typedef struct Task {
    void (*work)(void *data);
    void *data;
    struct Task *next;
} Task;

struct Worker {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    Task *first; /* It stays in the list while it is under way. */
    bool is_closing;
    Thread thread;
};

static void run(void *context) {
    Worker *worker = context;
    pthread_mutex_lock(&worker->lock);
    for (;;) {
        while (!worker->first && !worker->is_closing) pthread_cond_wait(&worker->changed, &worker->lock);
        Task *task = worker->first;
        if (!task) break;
        pthread_mutex_unlock(&worker->lock);
        task->work(task->data);
        pthread_mutex_lock(&worker->lock);
        worker->first = task->next;
        free(task);
        pthread_cond_broadcast(&worker->changed);
    }
    pthread_mutex_unlock(&worker->lock);
}

Worker *worker_create(void) {
    Worker *worker = memory_alloc(sizeof *worker);
    pthread_mutex_init(&worker->lock, NULL);
    pthread_cond_init(&worker->changed, NULL);
    thread_start(&worker->thread, run, worker);
    return worker;
}

void worker_destroy(Worker *worker) {
    if (!worker) return;
    pthread_mutex_lock(&worker->lock);
    worker->is_closing = true;
    pthread_cond_broadcast(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
    thread_stop(&worker->thread);
    pthread_cond_destroy(&worker->changed);
    pthread_mutex_destroy(&worker->lock);
    free(worker);
}

void worker_add(Worker *worker, void (*work)(void *data), void *data) {
    Task *task = memory_alloc(sizeof *task);
    *task = (Task){.work = work, .data = data};
    pthread_mutex_lock(&worker->lock);
    Task **end = &worker->first;
    while (*end) end = &(*end)->next;
    *end = task;
    pthread_cond_broadcast(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
}

int worker_unfinished(Worker *worker) {
    pthread_mutex_lock(&worker->lock);
    int count = 0;
    for (const Task *task = worker->first; task; task = task->next) count++;
    pthread_mutex_unlock(&worker->lock);
    return count;
}

/* The wall clock is the only one that every system can time a condition by. */
bool worker_wait(Worker *worker, double patience_s) {
    double end_s = clock_wall_s() + patience_s, whole_s = floor(end_s);
    struct timespec end = {.tv_sec = (time_t)whole_s, .tv_nsec = (long)((end_s - whole_s) * 1e9)};
    pthread_mutex_lock(&worker->lock);
    int status = 0;
    while (worker->first && status == 0) status = pthread_cond_timedwait(&worker->changed, &worker->lock, &end);
    bool is_idle = worker->first == NULL;
    pthread_mutex_unlock(&worker->lock);
    return is_idle;
}
