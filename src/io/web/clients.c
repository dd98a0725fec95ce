#include "io/web/clients.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/memory.h"
#include "io/web/listeners.h"
#include "io/web/query.h"

#include <pthread.h>

static const double PUSH_INTERVAL_S = 1.0 / 30;
enum { PUSHES_PER_STATUS = 2 };

typedef struct {
    WebSocket *_Atomic socket; /* A web thread fills an empty place, and the control thread empties it again. */
    Subscriber subscriber;
} Client;

struct Clients {
    ClientsDesc desc;
    pthread_mutex_t adding;
    Client at[WEB_CLIENT_MAX];
    Outline outline;
    unsigned layout, pushes;
    double pushed_s;
    LogOnce said;
};

Clients *clients_create(const ClientsDesc *desc) {
    Clients *clients = memory_alloc(sizeof *clients);
    clients->desc = *desc;
    pthread_mutex_init(&clients->adding, NULL);
    return clients;
}

static Client *empty_place(Clients *clients) {
    for (int i = 0; i < WEB_CLIENT_MAX; i++)
        if (!clients->at[i].socket) return &clients->at[i];
    return NULL;
}

bool clients_have_room(Clients *clients) {
    return empty_place(clients) != NULL;
}

WebSocket *clients_add(Clients *clients, struct mg_connection *connection) {
    pthread_mutex_lock(&clients->adding);
    Client *client = empty_place(clients);
    WebSocket *socket = client ? web_socket_create(connection) : NULL;
    if (client) client->socket = socket;
    pthread_mutex_unlock(&clients->adding);
    return socket;
}

static void apply_frame(Clients *clients, Subscriber *subscriber, Session *session, WebFrame frame) {
    if (!frame.is_text)
        osc_server_take(clients->desc.osc, session, frame.bytes, frame.size, subscriber_outlet(subscriber));
    else if (!subscriber_command(subscriber, frame.bytes, frame.size))
        log_once(&clients->said,
                 "OSCQuery: refused a command that is not LISTEN or IGNORE with one address, or is past the limit");
}

static void receive(Clients *clients, Client *client, Session *session) {
    bool is_closed;
    Text frames = web_socket_take(client->socket, &is_closed);
    WebFrame frame;
    for (size_t offset = 0; frames_next(&frames, &offset, &frame);)
        apply_frame(clients, &client->subscriber, session, frame);
    text_free(&frames);
    if (!is_closed) return;
    subscriber_free(&client->subscriber);
    web_socket_destroy(client->socket);
    client->socket = NULL;
}

static void tell_of_new_paths(Clients *clients, const Session *session) {
    if (clients->layout == session->layout) return;
    clients->layout = session->layout;
    Outline before = clients->outline;
    query_outline(session, &clients->outline);
    for (int section = 0; before.count > 0 && section < clients->outline.count; section++) {
        if (before.hashes[section] == clients->outline.hashes[section]) continue;
        json_t *path = json_string(clients->outline.names[section]);
        for (int i = 0; i < WEB_CLIENT_MAX; i++)
            if (clients->at[i].socket) subscriber_tell(&clients->at[i].subscriber, "PATH_CHANGED", path);
        json_decref(path);
    }
}

/* A client that is behind is skipped, so that when it catches up it gets the values as they are then. */
static void tell_of_changes(Clients *clients, const Session *session) {
    bool with_status = clients->pushes++ % PUSHES_PER_STATUS == 0;
    json_t *status = NULL;
    tell_of_new_paths(clients, session);
    for (Client *client = clients->at; client < clients->at + WEB_CLIENT_MAX; client++) {
        if (!client->socket || web_socket_is_behind(client->socket)) continue;
        subscriber_look(&client->subscriber, session);
        if (!with_status || !client->subscriber.wants_status) continue;
        if (!status) status = clients->desc.status(clients->desc.context);
        subscriber_tell(&client->subscriber, "STATUS", status);
    }
    json_decref(status);
}

void clients_run(Clients *clients, Session *session) {
    for (int i = 0; i < WEB_CLIENT_MAX; i++)
        if (clients->at[i].socket) receive(clients, &clients->at[i], session);
    double now_s = clock_now_s();
    if (now_s - clients->pushed_s >= PUSH_INTERVAL_S) {
        clients->pushed_s = now_s;
        tell_of_changes(clients, session);
    }
    for (Client *client = clients->at; client < clients->at + WEB_CLIENT_MAX; client++) {
        if (client->socket) web_socket_send(client->socket, &client->subscriber.frames);
        text_free(&client->subscriber.frames);
    }
}
