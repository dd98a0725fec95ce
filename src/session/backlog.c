#include "session/backlog.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

static Deferred *deferred_copy(const Deferred *original) {
    const Message *message = &original->message;
    Argument *arguments = memory_alloc((size_t)message->count * sizeof *arguments);
    for (int i = 0; i < message->count; i++) {
        arguments[i] = message->arguments[i];
        if (arguments[i].string) arguments[i].string = memory_copy_text(arguments[i].string);
    }
    Deferred *copy = memory_alloc(sizeof *copy);
    *copy = *original;
    copy->message.address = memory_copy_text(message->address);
    copy->message.arguments = arguments;
    return copy;
}

void deferred_destroy(Deferred *deferred) {
    const Message *message = &deferred->message;
    for (int i = 0; i < message->count; i++) free((char *)message->arguments[i].string);
    free((Argument *)message->arguments);
    free((char *)message->address);
    free(deferred);
}

static Deferred *take_at(Backlog *backlog, int index) {
    Deferred *taken = backlog->waiting[index];
    backlog->count--;
    for (int i = index; i < backlog->count; i++) backlog->waiting[i] = backlog->waiting[i + 1];
    return taken;
}

static void drop_if_superseded(Backlog *backlog, const Deferred *newer) {
    if (newer->kind == DEFERRED_ACTION) return;
    for (int i = backlog->count - 1; i >= 0 && backlog->waiting[i]->kind == newer->kind; i--) {
        if (strcmp(backlog->waiting[i]->message.address, newer->message.address) != 0) continue;
        deferred_destroy(take_at(backlog, i));
        return;
    }
}

bool backlog_add(Backlog *backlog, const Deferred *deferred, Error *error) {
    drop_if_superseded(backlog, deferred);
    if (backlog->count == BACKLOG_MAX)
        return error_set(error, "%d messages are already waiting for a file to load, which is the limit", BACKLOG_MAX);
    backlog->waiting[backlog->count++] = deferred_copy(deferred);
    return true;
}

Deferred *backlog_take(Backlog *backlog) {
    return backlog->count > 0 ? take_at(backlog, 0) : NULL;
}
