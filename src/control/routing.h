/* Takes numbers from outside to the maps that listen to them. [session lock] */
#pragma once

#include "session/session.h"

/* Gives numbers to the maps that listen to `pattern`. A map reads the first number, or with /x, /y, /z or /w after the
 * address, that one. It returns false if no map listens. */
bool routing_give_to_maps(Session *session, const char *pattern, const double *numbers, int count);
/* The same for one number, which is also remembered and offered to learning. */
bool routing_receive(Session *session, const char *address, double number);
/* Gives the maps 1, and a moment later 0. */
bool routing_pulse(Session *session, const char *address);
void routing_tick(Session *session);
