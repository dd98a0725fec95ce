#include "io/osc/mirrors.h"

#include "base/hash.h"

#include <math.h>

static const double MEMORY_S = 0.5, DRAIN_S = 0.1;

void mirrors_note_echo(Mirrors *mirrors, uint64_t hash, double now_s) {
    unsigned place = mirrors->recent_count++ % MIRROR_RECENT_MAX;
    mirrors->recent[place].hash = hash;
    mirrors->recent[place].time_s = now_s;
}

static bool repeats_an_echo(const Mirrors *mirrors, uint64_t hash, double now_s) {
    for (unsigned age = 1; age <= MIRROR_RECENT_MAX && age <= mirrors->recent_count; age++) {
        unsigned place = (mirrors->recent_count - age) % MIRROR_RECENT_MAX;
        if (now_s - mirrors->recent[place].time_s > MEMORY_S) return false;
        if (mirrors->recent[place].hash == hash) return true;
    }
    return false;
}

static bool is_mirror(const Mirrors *mirrors, uint64_t who) {
    for (int i = 0; i < MIRROR_MAX; i++)
        if (mirrors->senders[i] == who) return true;
    return false;
}

/* A sender that is moving an address may mean a repeat, as a toggle does, so it is always obeyed. A mirror, which is a
 * sender that returns every echo, therefore gets no echo of that address until it lets go. For any other sender the
 * echo pauses until old values have drained. */
bool mirrors_is_reflection(Mirrors *mirrors, Touch *touch, uint64_t hash, const Peer *sender, double now_s) {
    uint64_t who = hash_bytes(HASH_START, &sender->address, sender->length);
    double rested_s = touch->sender == who ? now_s - touch->moved_s : INFINITY;
    bool repeats = repeats_an_echo(mirrors, hash, now_s), known = is_mirror(mirrors, who);
    if (repeats && known && rested_s >= MEMORY_S) return true;
    /* After twice MEMORY_S this cannot be the echo of the sender's own last value, so the sender is a mirror. */
    if (repeats && rested_s > 2 * MEMORY_S) mirrors->senders[mirrors->sender_count++ % MIRROR_MAX] = who;
    *touch = (Touch){who, now_s, now_s + (known ? MEMORY_S : repeats ? DRAIN_S : 0)};
    return false;
}
