/* Messages that came while a file was being loaded. They are handled in order once it is in place, so that the outcome
 * does not depend on how long it took. [session lock] */
#pragma once

#include "base/error.h"
#include "param/message.h"
#include "session/lock.h"

#include <stdint.h>

enum { BACKLOG_MAX = 1024 };

/* In an unbroken run of values, or of file names, only the latest for each address is kept. Every action is kept. */
typedef enum { DEFERRED_VALUE, DEFERRED_FILE_NAME, DEFERRED_ACTION } DeferredKind;

typedef struct {
    DeferredKind kind;
    bool (*handle)(Session *session, const Message *message, int detail, Error *error);
    int detail;
    Message message;
    int64_t *refusals; /* A failure is counted here, unless it is NULL. */
} Deferred;

/* Starts zeroed. */
typedef struct {
    Deferred *waiting[BACKLOG_MAX];
    int count;
} Backlog;

/* Copies the message. It fails if the backlog is full. */
bool backlog_add(Backlog *backlog, const Deferred *deferred, Error *error);
/* Returns the oldest, or NULL. Give it to deferred_destroy afterwards. */
Deferred *backlog_take(Backlog *backlog);
void deferred_destroy(Deferred *deferred);
