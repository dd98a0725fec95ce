/* Making a map by moving a control. */
#pragma once

#include "param/address.h"

typedef struct Session Session;

/* Starts zeroed. */
typedef struct {
    Address target;  /* empty unless it is waiting for a control */
    double argument; /* for an action */
    /* The first messages from a control that was just learnt tell what kind it is. */
    Address source, map;
    double last_number;
    int messages_left;
} Learning;

bool learn_start(Session *session, const char *target, double argument, Error *error);
void learn_cancel(Session *session);
/* True if the message made a map, and should do nothing else. */
bool learn_offer(Session *session, const char *address, double number);
