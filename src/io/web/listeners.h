/* What one WebSocket client has asked to hear, and the frames that are waiting for it. [control thread] */
#pragma once

#include "io/osc/packet.h"
#include "session/session.h"

#include <jansson.h>

enum { LISTEN_MAX = 4096 };

typedef struct Listen Listen;

/* Starts zeroed. */
typedef struct {
    Listen *listens;
    int count;
    unsigned layout;
    bool wants_status;
    Text frames; /* as frames_append writes them */
} Subscriber;

void subscriber_free(Subscriber *subscriber);

/* Takes LISTEN, IGNORE and nacci's own STATUS. It returns false for anything else, or past the limit. */
bool subscriber_command(Subscriber *subscriber, const char *text, size_t size);
/* Queues each value that was just asked for or has changed. */
void subscriber_look(Subscriber *subscriber, const Session *session);
/* Queues {"COMMAND": command, "DATA": data}. */
void subscriber_tell(Subscriber *subscriber, const char *command, json_t *data);
OscOutlet subscriber_outlet(Subscriber *subscriber);
