/* Sends changes to the --osc-echo destinations, so that a controller's faders follow. [session lock] */
#pragma once

#include "io/osc/destinations.h"
#include "session/session.h"

typedef struct OscEcho OscEcho;

OscEcho *osc_echo_create(const Destinations *destinations, Error *error);
void osc_echo_destroy(OscEcho *echo);

/* Sends every value at first, and then those that have changed, at most thirty times a second. Each number goes under
 * its own address, under /norm, and to the source of any map that turns it. */
void osc_echo_run(OscEcho *echo, const Session *session);
/* Call it for each message that arrives. It returns true if it is only an echo that a controller has sent back. */
bool osc_echo_is_reflection(OscEcho *echo, const Message *message, const Peer *sender, double now_s);
