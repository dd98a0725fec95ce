/* Tells an echo that a controller has sent back from a value that it means. Starts zeroed. */
#pragma once

#include "io/osc/udp.h"

#include <stdint.h>

enum { MIRROR_RECENT_MAX = 2048, MIRROR_MAX = 16 };

/* Who last moved one address. Starts zeroed. */
typedef struct {
    uint64_t sender;
    double moved_s;
    double held_until_s; /* An echo before then could come back over a newer value. */
} Touch;

typedef struct {
    struct {
        uint64_t hash;
        double time_s;
    } recent[MIRROR_RECENT_MAX];
    /* These senders have repeated an echo of a change that was not theirs. */
    uint64_t senders[MIRROR_MAX];
    unsigned recent_count, sender_count;
} Mirrors;

void mirrors_note_echo(Mirrors *mirrors, uint64_t hash, double now_s);
/* Returns true if the message with this hash is an echo, and must be ignored. Otherwise `touch` records its sender. */
bool mirrors_is_reflection(Mirrors *mirrors, Touch *touch, uint64_t hash, const Peer *sender, double now_s);
