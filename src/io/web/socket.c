#include "io/web/socket.h"

#include "base/memory.h"
#include "base/thread.h"

#include <civetweb.h>
#include <stdlib.h>

/* The first keeps one turn of the control thread short, even when every client floods it. */
enum { INBOX_BYTES = 4 << 10, OUTBOX_BYTES = 1 << 20 };

struct WebSocket {
    struct mg_connection *connection;
    pthread_mutex_t lock; /* It guards the fields below, and is never held while writing. */
    pthread_cond_t changed;
    Text inbox, outbox;
    bool has_failed, is_closing, is_closed;
    Thread writer;
};

static bool write_frames(struct mg_connection *connection, const Text *frames) {
    WebFrame frame;
    for (size_t offset = 0; frames_next(frames, &offset, &frame);) {
        int opcode = frame.is_text ? MG_WEBSOCKET_OPCODE_TEXT : MG_WEBSOCKET_OPCODE_BINARY;
        if (mg_websocket_write(connection, opcode, frame.bytes, frame.size) != (int)frame.size) return false;
    }
    return true;
}

static void run_writer(void *context) {
    WebSocket *socket = context;
    pthread_mutex_lock(&socket->lock);
    while (!socket->is_closing && !socket->has_failed) {
        if (socket->outbox.length == 0) {
            pthread_cond_wait(&socket->changed, &socket->lock);
            continue;
        }
        Text frames = socket->outbox;
        socket->outbox = (Text){0};
        pthread_mutex_unlock(&socket->lock);
        bool is_written = write_frames(socket->connection, &frames);
        text_free(&frames);
        pthread_mutex_lock(&socket->lock);
        socket->has_failed = !is_written;
    }
    pthread_mutex_unlock(&socket->lock);
}

WebSocket *web_socket_create(struct mg_connection *connection) {
    WebSocket *socket = memory_alloc(sizeof *socket);
    socket->connection = connection;
    pthread_mutex_init(&socket->lock, NULL);
    pthread_cond_init(&socket->changed, NULL);
    thread_start(&socket->writer, run_writer, socket);
    return socket;
}

void web_socket_receive(WebSocket *socket, WebFrame frame) {
    pthread_mutex_lock(&socket->lock);
    while (socket->inbox.length > INBOX_BYTES) pthread_cond_wait(&socket->changed, &socket->lock);
    frames_append(&socket->inbox, frame);
    pthread_mutex_unlock(&socket->lock);
}

bool web_socket_has_failed(WebSocket *socket) {
    pthread_mutex_lock(&socket->lock);
    bool has_failed = socket->has_failed;
    pthread_mutex_unlock(&socket->lock);
    return has_failed;
}

void web_socket_close(WebSocket *socket) {
    pthread_mutex_lock(&socket->lock);
    socket->is_closing = true;
    pthread_cond_broadcast(&socket->changed);
    pthread_mutex_unlock(&socket->lock);
    thread_stop(&socket->writer);
    pthread_mutex_lock(&socket->lock);
    socket->is_closed = true;
    pthread_mutex_unlock(&socket->lock);
}

Text web_socket_take(WebSocket *socket, bool *is_closed) {
    pthread_mutex_lock(&socket->lock);
    Text frames = socket->inbox;
    socket->inbox = (Text){0};
    *is_closed = socket->is_closed;
    if (frames.length > INBOX_BYTES) pthread_cond_broadcast(&socket->changed);
    pthread_mutex_unlock(&socket->lock);
    return frames;
}

void web_socket_send(WebSocket *socket, const Text *frames) {
    if (frames->length == 0) return;
    pthread_mutex_lock(&socket->lock);
    if (socket->outbox.length < OUTBOX_BYTES) text_append(&socket->outbox, frames->chars, frames->length);
    pthread_cond_broadcast(&socket->changed);
    pthread_mutex_unlock(&socket->lock);
}

bool web_socket_is_behind(WebSocket *socket) {
    pthread_mutex_lock(&socket->lock);
    bool is_behind = socket->outbox.length > 0;
    pthread_mutex_unlock(&socket->lock);
    return is_behind;
}

void web_socket_destroy(WebSocket *socket) {
    text_free(&socket->inbox);
    text_free(&socket->outbox);
    pthread_cond_destroy(&socket->changed);
    pthread_mutex_destroy(&socket->lock);
    free(socket);
}
