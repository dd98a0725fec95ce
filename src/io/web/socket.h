/* One client's WebSocket, as a queue of frames in each direction. Each has a thread of its own that writes to it, so a
 * slow client holds up nobody else. */
#pragma once

#include "io/web/frames.h"

struct mg_connection;
typedef struct WebSocket WebSocket;

/* These four are called on the connection's own thread. [web thread] */

WebSocket *web_socket_create(struct mg_connection *connection);
/* It waits while the frames before have not been taken, which slows a flood down. */
void web_socket_receive(WebSocket *socket, WebFrame frame);
/* Returns whether the client has stopped reading what it is sent. */
bool web_socket_has_failed(WebSocket *socket);
/* After this the connection is not used, and the socket belongs to the control thread. */
void web_socket_close(WebSocket *socket);

/* The rest never wait for the client. [control thread] */

/* Returns the frames that have come, which the caller frees. Once `*is_closed`, they are the last. */
Text web_socket_take(WebSocket *socket, bool *is_closed);
/* A client that has too much waiting already misses these frames. */
void web_socket_send(WebSocket *socket, const Text *frames);
/* Returns whether earlier frames are still waiting to be written. */
bool web_socket_is_behind(WebSocket *socket);
void web_socket_destroy(WebSocket *socket);
