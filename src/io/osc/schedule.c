#include "io/osc/schedule.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

void schedule_free(Schedule *schedule) {
    while (schedule->count > 0) free(schedule->waiting[--schedule->count]);
}

bool schedule_add(Schedule *schedule, double due_s, const Peer *sender, const void *bytes, size_t size) {
    if (schedule->count == SCHEDULE_MESSAGE_MAX || schedule->bytes + size > SCHEDULE_BYTES_MAX) return false;
    Scheduled *added = memory_alloc(sizeof *added + size);
    added->due_s = due_s;
    added->sender = *sender;
    added->size = size;
    memcpy(added->bytes, bytes, size);
    int place = schedule->count++;
    for (; place > 0 && schedule->waiting[place - 1]->due_s <= due_s; place--)
        schedule->waiting[place] = schedule->waiting[place - 1];
    schedule->waiting[place] = added;
    schedule->bytes += size;
    return true;
}

Scheduled *schedule_take(Schedule *schedule, double now_s) {
    if (schedule->count == 0 || schedule->waiting[schedule->count - 1]->due_s > now_s) return NULL;
    Scheduled *taken = schedule->waiting[--schedule->count];
    schedule->bytes -= taken->size;
    return taken;
}
