/* What each message means. docs/osc.md is the contract. [session lock] */
#pragma once

#include "param/message.h"
#include "session/session.h"

typedef enum {
    OUTCOME_APPLIED,
    OUTCOME_SIGNAL,  /* It was a signal from the nacci that is being followed. */
    OUTCOME_STEP,    /* It was that nacci's /step. */
    OUTCOME_UNHEARD, /* It went to a foreign address that no map reads. */
    OUTCOME_REFUSED, /* The error says why. */
} Outcome;

/* `folder` is as for library_find_name_or_path. */
Outcome dispatch_message(Session *session, const Message *message, const char *folder, Error *error);

/* Runs session_tick, and ends the pulses that are due. */
void dispatch_tick(Session *session, double now_s);
