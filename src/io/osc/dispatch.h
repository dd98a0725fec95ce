/* What each OSC message means. docs/osc.md is the contract. */
#pragma once

#include "io/osc/packet.h"
#include "patch/desk.h"

typedef enum {
    OSC_APPLIED,  /* it may have changed the desk */
    OSC_ANSWERED, /* a /get */
    OSC_SIGNAL,   /* a signal from the nacci being followed */
    OSC_STEP,     /* and its /step */
    OSC_UNHEARD,  /* a foreign address that no map reads */
    OSC_REFUSED,  /* the error says why */
} OscOutcome;

typedef struct {
    void (*send)(const char *address, lo_message message, void *context);
    void *context;
} OscReply;

OscOutcome osc_dispatch(Desk *desk, const OscMessage *message, OscReply reply, Error *error);
