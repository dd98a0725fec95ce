/* The clients of the panel and of OSCQuery's WebSocket: what they send goes to the session, and its changes to them. */
#pragma once

#include "io/osc/server.h"
#include "io/web/socket.h"

#include <jansson.h>

typedef struct Clients Clients;

enum { WEB_CLIENT_MAX = 12 };

typedef struct {
    OscServer *osc;
    json_t *(*status)(void *context); /* [session lock] */
    void *context;
} ClientsDesc;

Clients *clients_create(const ClientsDesc *desc);

/* [web thread] */
bool clients_have_room(Clients *clients);
/* Returns NULL if there is no room after all. The socket is freed some time after it is closed. [web thread] */
WebSocket *clients_add(Clients *clients, struct mg_connection *connection);

/* Applies the frames that have come, and queues the answers and whatever has changed. [control thread] [session lock]
 */
void clients_run(Clients *clients, Session *session);
