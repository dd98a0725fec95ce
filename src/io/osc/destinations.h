/* A list of places that all get the same packets. */
#pragma once

#include "io/osc/packet.h"
#include "io/osc/udp.h"

enum { DESTINATION_MAX = 16 };

typedef struct {
    char host[256];
    int port;
} Destination;

typedef struct {
    Destination at[DESTINATION_MAX];
    int count;
} Destinations;

/* Starts zeroed. */
typedef struct {
    int count;
    int sockets[DESTINATION_MAX];
    Peer peers[DESTINATION_MAX];
} Recipients;

/* Close it whether or not this succeeds. */
bool recipients_open(Recipients *recipients, const Destinations *destinations, Error *error);
void recipients_close(Recipients *recipients);
OscOutlet recipients_outlet(Recipients *recipients);
