/* Making a map by moving a control. [session lock] */
#pragma once

#include "session/session.h"

bool learn_start(Session *session, const char *target, double argument, Error *error);
void learn_cancel(Session *session);
/* Returns true if the message made a map, and should do nothing else. */
bool learn_offer(Session *session, const char *address, double number);
