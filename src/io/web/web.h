/* The HTTP and WebSocket server for OSCQuery and the panel, on CivetWeb. */
#pragma once

#include "io/osc/server.h"

#include <jansson.h>

typedef struct Web Web;

enum { WEB_CLIENT_MAX = 12 };

/* The server's threads call these. `status` and `osc` are used between `lock` and `unlock`. */
typedef struct {
    const char *listen;
    int port;
    const Library *library;
    OscServer *osc;
    Session *(*lock)(void *context);
    void (*unlock)(void *context);
    json_t *(*status)(void *context);
    void *context;
} WebDesc;

Web *web_start(const WebDesc *desc, Error *error);
/* After this nothing in `desc` is touched. CivetWeb takes seconds to stop, so its threads are left to the program's
 * end. */
void web_close(Web *web);
