/* Works out what kind of control has just been learnt, from what it goes on to send. [session lock] */
#pragma once

#include "session/session.h"

/* Call it when the map has been made, with the control's first number. */
void learn_kind_begin(Session *session, int map, double number);
/* Call it with every number from outside. It may change the map's source, mode and span. */
void learn_kind_hear(Session *session, const char *address, double number);
/* Returns whether what was learnt was only the touch of a finger, and this is the control that the finger moves. */
bool learn_kind_was_touch(const Session *session, const char *address);
