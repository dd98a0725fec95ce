#include "io/web/web.h"

#include "base/log.h"
#include "base/memory.h"
#include "base/thread.h"
#include "io/web/guard.h"
#include "io/web/listeners.h"
#include "io/web/pages.h"
#include "io/web/query.h"

#include <civetweb.h>
#include <stdlib.h>
#include <string.h>

static const double PUSH_INTERVAL_S = 1.0 / 30;
enum { PUSHES_PER_STATUS = 2, OPCODE_MASK = 0x0f };

typedef struct {
    struct mg_connection *connection; /* NULL until the handshake is done */
    bool is_taken, has_failed;
    Subscriber subscriber;
} Client;

/* `writing` is taken before `lock`, and `lock` before the session. Only `writing` is held while waiting for a client.
 */
struct Web {
    WebDesc desc;
    char listen[256];
    Library library;
    pthread_mutex_t lock, writing;
    bool is_closed;
    Client clients[WEB_CLIENT_MAX];
    Outline outline;
    unsigned layout;
    LogOnce said;
    Thread pusher;
};

static void refuse(Web *web, const char *cause) {
    pthread_mutex_lock(&web->lock);
    log_once(&web->said, cause);
    pthread_mutex_unlock(&web->lock);
}

/* NULL once the server is closed. Call leave_session either way. */
static Session *enter_session(Web *web) {
    pthread_mutex_lock(&web->lock);
    return web->is_closed ? NULL : web->desc.lock(web->desc.context);
}

static void leave_session(Web *web) {
    if (!web->is_closed) web->desc.unlock(web->desc.context);
    pthread_mutex_unlock(&web->lock);
}

/* One piece of work at the session, for a request or a frame. */
typedef struct {
    Web *web;
    const char *path, *query;
    Page page;
    Client *client;
    int opcode;
    const char *bytes;
    size_t size;
    bool goes_on;
} Errand;

/* CivetWeb's own threads have too little stack to read a patch. */
static void run_errand(void (*work)(void *errand), Errand *errand) {
    Thread thread;
    thread_start(&thread, work, errand);
    thread_stop(&thread);
}

static void answer_query(void *context) {
    Errand *errand = context;
    const Session *session = enter_session(errand->web);
    errand->page = session ? page_of_query(session, errand->web->desc.port, errand->path, errand->query)
                           : page_of_refusal(503, "The show is over.");
    leave_session(errand->web);
}

static void take_frame(void *context) {
    Errand *errand = context;
    Web *web = errand->web;
    Subscriber *subscriber = &errand->client->subscriber;
    Session *session = enter_session(web);
    if (session && errand->opcode == MG_WEBSOCKET_OPCODE_BINARY)
        osc_server_take(web->desc.osc, session, errand->bytes, errand->size, subscriber_outlet(subscriber));
    if (session && errand->opcode == MG_WEBSOCKET_OPCODE_TEXT &&
        !subscriber_command(subscriber, errand->bytes, errand->size))
        log_once(&web->said,
                 "OSCQuery: refused a command that is not LISTEN or IGNORE with one address, or is past the limit");
    errand->goes_on = session && !errand->client->has_failed;
    leave_session(web);
}

static bool admits(Web *web, const struct mg_connection *connection) {
    if (guard_admits(mg_get_header(connection, "Host"), mg_get_header(connection, "Origin"), web->listen)) return true;
    refuse(web, "refused a web request whose Host or Origin is not this machine; open the panel by its address");
    return false;
}

static Page page_for(Web *web, const struct mg_connection *connection) {
    const struct mg_request_info *request = mg_get_request_info(connection);
    const char *path = request->local_uri,
               *query = request->query_string && request->query_string[0] ? request->query_string : NULL;
    if (!admits(web, connection)) return page_of_refusal(403, "The request's Host or Origin is not this machine.");
    if (strcmp(request->request_method, "GET") != 0)
        return page_of_refusal(405, "Only GET is served. Changes go by OSC.");
    if (page_is_panel(path, query)) return page_of_panel(&web->library, path);
    Errand errand = {web, path, query};
    run_errand(answer_query, &errand);
    return errand.page;
}

static int send_page(struct mg_connection *connection, Page page) {
    mg_printf(
        connection,
        "HTTP/1.1 %d %s\r\nContent-Type: %s\r\nContent-Length: %zu\r\nConnection: close\r\nCache-Control: no-cache\r\n"
        "X-Content-Type-Options: nosniff\r\n"
        "Content-Security-Policy: default-src 'self'; connect-src 'self' ws:; frame-ancestors 'none'\r\n\r\n",
        page.status, mg_get_response_code_text(connection, page.status), page.type, page.body.length);
    if (page.body.length > 0) mg_write(connection, page.body.chars, page.body.length);
    text_free(&page.body);
    return page.status;
}

static int on_request(struct mg_connection *connection, void *web) {
    return send_page(connection, page_for(web, connection));
}

/* Non-zero refuses. */
static int on_connect(const struct mg_connection *connection, void *context) {
    Web *web = context;
    struct mg_connection *own = (struct mg_connection *)connection;
    if (!admits(web, connection)) return on_request(own, web);
    pthread_mutex_lock(&web->lock);
    int taken = 0;
    for (int i = 0; i < WEB_CLIENT_MAX; i++) taken += web->clients[i].is_taken;
    pthread_mutex_unlock(&web->lock);
    if (taken < WEB_CLIENT_MAX) return 0;
    refuse(web, "refused a panel or OSCQuery client, since the limit of them is connected");
    return send_page(own, page_of_refusal(503, "Too many clients."));
}

/* A client that finds no place after all, having raced another, is closed at its first frame. */
static void on_ready(struct mg_connection *connection, void *context) {
    Web *web = context;
    pthread_mutex_lock(&web->lock);
    Client *client = web->clients;
    while (client < web->clients + WEB_CLIENT_MAX && client->is_taken) client++;
    if (client < web->clients + WEB_CLIENT_MAX) {
        *client = (Client){connection, true};
        mg_set_user_connection_data(connection, client);
    }
    pthread_mutex_unlock(&web->lock);
}

/* Zero closes the connection. */
/* NOLINTNEXTLINE(readability-non-const-parameter): the type is CivetWeb's */
static int on_frame(struct mg_connection *connection, int bits, char *bytes, size_t size, void *context) {
    Web *web = context;
    Client *client = mg_get_user_connection_data(connection);
    int opcode = bits & OPCODE_MASK;
    if (size > UDP_PACKET_MAX) refuse(web, "closed a WebSocket that sent a frame of more than 64 KiB");
    if (!client || size > UDP_PACKET_MAX || opcode == MG_WEBSOCKET_OPCODE_CONNECTION_CLOSE) return 0;
    Errand errand = {web, .client = client, .opcode = opcode, .bytes = bytes, .size = size};
    run_errand(take_frame, &errand);
    return errand.goes_on;
}

static void on_close(const struct mg_connection *connection, void *context) {
    Web *web = context;
    Client *client = mg_get_user_connection_data(connection);
    if (!client) return;
    pthread_mutex_lock(&web->writing);
    pthread_mutex_lock(&web->lock);
    subscriber_free(&client->subscriber);
    *client = (Client){0};
    mg_set_user_connection_data(connection, NULL);
    pthread_mutex_unlock(&web->lock);
    pthread_mutex_unlock(&web->writing);
}

static void tell_of_new_paths(Web *web, const Session *session) {
    if (web->layout == session->layout) return;
    web->layout = session->layout;
    Outline before = web->outline;
    query_outline(session, &web->outline);
    for (int section = 0; before.count > 0 && section < web->outline.count; section++) {
        if (before.hashes[section] == web->outline.hashes[section]) continue;
        json_t *path = json_string(web->outline.names[section]);
        for (int i = 0; i < WEB_CLIENT_MAX; i++)
            if (web->clients[i].is_taken) subscriber_tell(&web->clients[i].subscriber, "PATH_CHANGED", path);
        json_decref(path);
    }
}

static void gather(Web *web, const Session *session, bool with_status) {
    json_t *status = NULL;
    tell_of_new_paths(web, session);
    for (Client *client = web->clients; client < web->clients + WEB_CLIENT_MAX; client++) {
        subscriber_look(&client->subscriber, session);
        if (!with_status || !client->subscriber.wants_status) continue;
        if (!status) status = web->desc.status(web->desc.context);
        subscriber_tell(&client->subscriber, "STATUS", status);
    }
    json_decref(status);
}

/* A client that does not take its frames is written to no more. */
static void flush(Web *web, Client *client) {
    pthread_mutex_lock(&web->lock);
    Text frames = client->subscriber.frames;
    client->subscriber.frames = (Text){0};
    struct mg_connection *connection = client->connection;
    bool ok = !client->has_failed;
    pthread_mutex_unlock(&web->lock);
    FrameHead head;
    for (size_t at = 0; ok && at < frames.length; at += sizeof head + head.size) {
        memcpy(&head, frames.chars + at, sizeof head);
        ok = mg_websocket_write(connection, head.is_text ? MG_WEBSOCKET_OPCODE_TEXT : MG_WEBSOCKET_OPCODE_BINARY,
                                frames.chars + at + sizeof head, head.size) == (int)head.size;
    }
    text_free(&frames);
    pthread_mutex_lock(&web->lock);
    client->has_failed |= !ok;
    pthread_mutex_unlock(&web->lock);
}

static void push(void *context) {
    Web *web = context;
    for (unsigned turn = 0; thread_rest(&web->pusher, PUSH_INTERVAL_S); turn++) {
        pthread_mutex_lock(&web->writing);
        const Session *session = enter_session(web);
        if (session) gather(web, session, turn % PUSHES_PER_STATUS == 0);
        leave_session(web);
        for (int i = 0; i < WEB_CLIENT_MAX; i++) flush(web, &web->clients[i]);
        pthread_mutex_unlock(&web->writing);
    }
}

static int stay_quiet(const struct mg_connection *connection, const char *message) {
    (void)connection, (void)message;
    return 1;
}

Web *web_start(const WebDesc *desc, Error *error) {
    char host[64], where[96];
    if (!udp_numeric_host(desc->listen, host, sizeof host, error)) return NULL;
    snprintf(where, sizeof where, strchr(host, ':') ? "[%s]:%d" : "%s:%d", host, desc->port);
    /* A thread for each WebSocket, and six for pages. With no document root, CivetWeb serves no file itself. */
    const char *options[] = {"listening_ports",
                             where,
                             "num_threads",
                             "18",
                             "request_timeout_ms",
                             "2000",
                             "tcp_nodelay",
                             "1",
                             "websocket_timeout_ms",
                             "3000",
                             "enable_websocket_ping_pong",
                             "yes",
                             "access_control_allow_origin",
                             "",
                             "access_control_allow_methods",
                             "",
                             NULL};
    Web *web = memory_alloc(sizeof *web);
    *web = (Web){*desc, .library = *desc->library};
    text_copy(web->listen, sizeof web->listen, desc->listen);
    pthread_mutex_init(&web->lock, NULL);
    pthread_mutex_init(&web->writing, NULL);
    mg_init_library(MG_FEATURES_WEBSOCKET);
    struct mg_context *server = mg_start(&(struct mg_callbacks){.log_message = stay_quiet}, web, options);
    if (!server) {
        free(web);
        error_set(error, "TCP port %d is in use; choose another with --port", desc->port);
        return NULL;
    }
    mg_set_request_handler(server, "**", on_request, web);
    mg_set_websocket_handler(server, "**", on_connect, on_ready, on_frame, on_close, web);
    thread_start(&web->pusher, push, web);
    return web;
}

void web_close(Web *web) {
    if (!web) return;
    pthread_mutex_lock(&web->lock);
    web->is_closed = true;
    pthread_mutex_unlock(&web->lock);
    thread_stop_within(&web->pusher, 0.2);
}
