/* Does a session's work with files on other threads, so that nothing slow happens under its lock. Until its threads
 * are started it does each job at once, which is what makes a replay exact. [session lock] */
#pragma once

#include "base/log.h"
#include "base/worker.h"
#include "session/backlog.h"

enum { SAVE_QUEUE_MAX = 8 };

typedef struct {
    void (*work)(void *data); /* It must not touch the session. [loader thread] or [writer thread] */
    /* It puts the result in place, and frees what `data` points to. [session lock] */
    bool (*finish)(void *data, Session *session, Error *error);
    void *data; /* The loader frees it after `finish`. */
} Job;

typedef struct {
    Job job;
    int64_t *refusals;
} RunningJob;

/* Set `session`, and leave the rest zero. */
typedef struct {
    Session *session;
    Worker *reader, *writer;
    bool is_loading;
    RunningJob load, saves[SAVE_QUEUE_MAX];
    int save_count;
    Backlog backlog;
    LogOnce said;
    /* A thread that can afford to wait a moment sets this for its turn. Most jobs are then over, and their errors
     * known, before its next message. While it waits the lock is free and `is_waiting` is true. */
    const SessionLock *lock_to_yield;
    bool is_waiting;
    int64_t *refusals; /* While this is set, what is begun counts here if it fails too late for its caller to know. */
} Loader;

void loader_start_threads(Loader *loader);
/* Sees every job and deferred message to its end. */
void loader_stop_threads(Loader *loader);

/* These two return false if the job has already failed. A later failure is logged. Only one load may run at a time, so
 * while `is_loading` is true, whatever needs another must be deferred. */
bool loader_load(Loader *loader, Job job, Error *error);
bool loader_save(Loader *loader, Job job, Error *error);
bool loader_can_save(const Loader *loader);
/* Lets a load that may want a file that is being saved wait for it. [loader thread] */
void loader_wait_for_saves(const Loader *loader);

/* Has the message handled when the load that is under way is over. */
bool loader_defer(Loader *loader, Deferred deferred, Error *error);
/* Finishes the jobs whose work is done, and then handles what was deferred. */
void loader_tick(Loader *loader);
