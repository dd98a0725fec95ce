/* The hosts whose OSC is obeyed. */
#pragma once

#include "io/osc/udp.h"

enum { ALLOWED_MAX = 64 };

typedef struct {
    unsigned char bytes[16]; /* An IPv4 address is in IPv6's form for it. */
    int bits;                /* how many of them must match */
} Network;

/* Starts zeroed, which obeys every host. */
typedef struct {
    bool is_limited; /* Only this machine and the networks here are then obeyed. */
    Network at[ALLOWED_MAX];
    int count;
} AllowedHosts;

/* Takes a name, an address, or a network such as 192.168.1.0/24. */
bool allowed_add(AllowedHosts *allowed, const char *host, Error *error);
bool allowed_has(const AllowedHosts *allowed, const Peer *sender);
