/* Sends the music's signals to the --osc-out destinations. [one thread at a time] */
#pragma once

#include "engine/engine.h"
#include "io/osc/destinations.h"

typedef struct Broadcast Broadcast;

Broadcast *broadcast_create(const Destinations *destinations, Error *error);

/* Tells the listeners that every envelope is at rest. */
void broadcast_destroy(Broadcast *broadcast);

/* Sends a signal that came from outside the engine. */
void broadcast_input(Broadcast *broadcast, const char *address, double value);

/* Call it when the signal is heard. A step's signals go out at once, followed by /step; those that move all the time
 * go out about sixty times a second. */
void broadcast_signal(Broadcast *broadcast, const Signal *signal);
