/* Receives OSC and applies it to the session, each message at its time. [control thread] */
#pragma once

#include "io/osc/allowed.h"
#include "io/osc/echo.h"

typedef struct OscServer OscServer;

typedef struct {
    int64_t packets;
    int64_t malformed; /* These are packets too. */
    int64_t refused;   /* messages to nacci's own addresses that could not be used */
    int64_t unheard;   /* messages to foreign addresses that no map reads */
    int64_t steps;     /* of the nacci being followed */
} OscCounts;

/* Port 0 takes any free port; `*port` says which was bound. */
OscServer *osc_server_create(const char *host, int *port, const Destinations *echoes, const AllowedHosts *allowed,
                             Error *error);
void osc_server_destroy(OscServer *server);

/* Returns when a packet arrives, or after `timeout_ms`. Needs no lock on the session. */
void osc_server_wait(const OscServer *server, int timeout_ms);

/* Handles a bounded batch of what has arrived or fallen due, and sends the echoes. Each kind of fault is logged once.
 */
void osc_server_run(OscServer *server, Session *session);
/* Handles a packet that did not come by UDP. Answers go to `outlet`. */
void osc_server_take(OscServer *server, Session *session, const void *packet, size_t size, OscOutlet outlet);

OscCounts osc_server_counts(const OscServer *server);
