/* How a thread gets its turn at a session that several threads share. */
#pragma once

typedef struct Session Session;

/* Nothing that may wait for a disk or a network is done between `take` and `release`. [any thread but the audio thread]
 */
typedef struct {
    Session *(*take)(void *context);
    void (*release)(void *context);
    void *context;
} SessionLock;

static inline Session *session_lock(const SessionLock *lock) {
    return lock->take(lock->context);
}

static inline void session_unlock(const SessionLock *lock) {
    lock->release(lock->context);
}
