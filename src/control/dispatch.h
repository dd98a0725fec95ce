/* What each message means. docs/osc.md is the contract. */
#pragma once

#include "param/message.h"
#include "session/session.h"

typedef enum {
    OUTCOME_APPLIED,
    OUTCOME_SIGNAL,  /* from the nacci being followed */
    OUTCOME_STEP,    /* and its /step */
    OUTCOME_UNHEARD, /* a foreign address that no map reads */
    OUTCOME_REFUSED, /* the error says why */
} Outcome;

/* `folder` is as for library_find_name_or_path. */
Outcome dispatch_message(Session *session, const Message *message, const char *folder, Error *error);

/* As session_tick, and then does what earlier messages left to be done later. */
void dispatch_tick(Session *session, double now_s);
