/* Applies the events of a log as messages. */
#pragma once

#include "session/events.h"
#include "session/session.h"

/* Paths in an event are seen from the log's folder. What cannot be applied goes to the report. */
void event_dispatch(const Events *events, int index, Session *session, Report *report);
