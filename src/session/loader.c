#include "session/loader.h"

#include <stdlib.h>

/* This is the longest that a slow file holds up OSC and MIDI. It holds up the picture and the sound not at all. */
static const double PATIENCE_S = 0.05;

void loader_start_threads(Loader *loader) {
    loader->reader = worker_create();
    loader->writer = worker_create();
}

static bool finish(Loader *loader, Job job, Error *error) {
    bool ok = job.finish(job.data, loader->session, error);
    free(job.data);
    return ok;
}

static bool run_at_once(Loader *loader, Job job, Error *error) {
    job.work(job.data);
    return finish(loader, job, error);
}

/* Returns whether the worker has done all its tasks. */
static bool wait_a_moment(Loader *loader, Worker *worker) {
    const SessionLock *lock = loader->lock_to_yield;
    if (!lock) return false;
    int64_t *refusals = loader->refusals;
    loader->lock_to_yield = NULL;
    loader->refusals = NULL;
    loader->is_waiting = true;
    session_unlock(lock);
    worker_wait(worker, PATIENCE_S);
    session_lock(lock);
    loader->is_waiting = false;
    loader->refusals = refusals;
    loader->lock_to_yield = lock;
    return worker_unfinished(worker) == 0;
}

static bool finish_load(Loader *loader, Error *error) {
    loader->is_loading = false;
    return finish(loader, loader->load.job, error);
}

bool loader_load(Loader *loader, Job job, Error *error) {
    if (!loader->reader) return run_at_once(loader, job, error);
    loader->load = (RunningJob){job, loader->refusals};
    loader->is_loading = true;
    worker_add(loader->reader, job.work, job.data);
    if (!wait_a_moment(loader, loader->reader)) return true;
    return finish_load(loader, error);
}

static bool finish_oldest_save(Loader *loader, Error *error) {
    Job job = loader->saves[0].job;
    loader->save_count--;
    for (int i = 0; i < loader->save_count; i++) loader->saves[i] = loader->saves[i + 1];
    return finish(loader, job, error);
}

bool loader_can_save(const Loader *loader) {
    return loader->save_count < SAVE_QUEUE_MAX;
}

bool loader_save(Loader *loader, Job job, Error *error) {
    if (!loader->writer) return run_at_once(loader, job, error);
    loader->saves[loader->save_count++] = (RunningJob){job, loader->refusals};
    worker_add(loader->writer, job.work, job.data);
    if (loader->save_count > 1 || !wait_a_moment(loader, loader->writer)) return true;
    return finish_oldest_save(loader, error);
}

void loader_wait_for_saves(const Loader *loader) {
    while (loader->writer && !worker_wait(loader->writer, 1)) {}
}

bool loader_defer(Loader *loader, Deferred deferred, Error *error) {
    deferred.refusals = loader->refusals;
    return backlog_add(&loader->backlog, &deferred, error);
}

/* What the network asked for is reported once, since it may repeat at packet rate. */
static void report_late_failure(Loader *loader, int64_t *refusals, const Error *error) {
    if (!refusals) {
        log_line("%s", error->message);
        return;
    }
    ++*refusals;
    log_once(&loader->said, error->message);
}

static void finish_done_jobs(Loader *loader) {
    Error error = {""};
    while (loader->save_count > 0 && loader->save_count > worker_unfinished(loader->writer)) {
        int64_t *refusals = loader->saves[0].refusals;
        if (!finish_oldest_save(loader, &error)) report_late_failure(loader, refusals, &error);
    }
    if (!loader->is_loading || worker_unfinished(loader->reader) > 0) return;
    if (!finish_load(loader, &error)) report_late_failure(loader, loader->load.refusals, &error);
}

static void handle_deferred(Loader *loader) {
    while (!loader->is_loading && loader->backlog.count > 0) {
        Deferred *deferred = backlog_take(&loader->backlog);
        const Message *message = &deferred->message;
        Error error = {""};
        loader->refusals = deferred->refusals;
        if (!deferred->handle(loader->session, message, deferred->detail, &error)) {
            if (message->address[0]) error_prefix(&error, "%s: ", message->address);
            report_late_failure(loader, deferred->refusals, &error);
        }
        loader->refusals = NULL;
        deferred_destroy(deferred);
    }
}

void loader_tick(Loader *loader) {
    finish_done_jobs(loader);
    handle_deferred(loader);
}

void loader_stop_threads(Loader *loader) {
    if (!loader->reader) return;
    loader_wait_for_saves(loader);
    while (!worker_wait(loader->reader, 1)) {}
    finish_done_jobs(loader);
    worker_destroy(loader->reader);
    worker_destroy(loader->writer);
    loader->reader = loader->writer = NULL;
    handle_deferred(loader);
}
