/* Sends the music's signals to the --osc-out destinations. One thread at a time. */
#pragma once

#include "engine/engine.h"

enum { DESTINATION_MAX = 16 };

typedef struct Broadcast Broadcast;

Broadcast *broadcast_create(void);

/* Tells the listeners that every envelope is at rest. */
void broadcast_destroy(Broadcast *broadcast);

/* Up to DESTINATION_MAX. */
bool broadcast_add(Broadcast *broadcast, const char *host, int port, Error *error);

/* Call it when the signal is heard. A step's signals go out at once, followed by /step; those that move all the time
 * go out about sixty times a second. */
void broadcast_signal(Broadcast *broadcast, const Signal *signal);
