/* The HTTP and WebSocket server for OSCQuery and the panel, on CivetWeb. */
#pragma once

#include "io/web/clients.h"
#include "io/web/key.h"
#include "io/web/preview.h"

typedef struct Web Web;

typedef struct {
    const char *listen;
    int port;
    WebKey key;
    Preview *preview; /* It is NULL if there is no picture. */
    const Library *library;
    SessionLock lock;
    ClientsDesc clients;
} WebDesc;

Web *web_start(const WebDesc *desc, Error *error);
/* As clients_run. `web` may be NULL. [control thread] [session lock] */
void web_run(Web *web, Session *session);
/* After this no request takes the session's lock. CivetWeb takes seconds to stop, so its threads are left to the
 * program's end. */
void web_close(Web *web);
