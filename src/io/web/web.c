#include "io/web/web.h"

#include "base/log.h"
#include "base/memory.h"
#include "io/web/guard.h"
#include "io/web/pages.h"
#include "io/web/query.h"
#include "io/web/thumbnails.h"

#include <civetweb.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { OPCODE_MASK = 0x0f };

/* Everything here but web_start, web_run and web_close runs on CivetWeb's threads, which have only 100 KiB of stack. */
struct Web {
    char listen[256];
    int port;
    Library library;
    WebKey key;
    char cookie_label[32]; /* A cookie goes to every port of a machine, so its name has the port. */
    Preview *preview;
    Thumbnails *thumbnails;
    Clients *clients;
    pthread_mutex_t lock; /* It guards the fields below, and is taken before the session's. */
    SessionLock session_lock;
    bool is_closed;
    LogOnce said;
};

static void refuse(Web *web, const char *cause) {
    pthread_mutex_lock(&web->lock);
    log_once(&web->said, cause);
    pthread_mutex_unlock(&web->lock);
}

/* The library is listed before the session is locked, and the answer is written out after. */
static Page answer_query(Web *web, const char *path, const char *query) {
    if (query && strcmp(query, "HOST_INFO") == 0) return page_of_json(query_host_info(web->port));
    if (query && !query_is_attribute(query)) return page_of_refusal(400, "OSCQuery has no such attribute here.");
    /* Clients poll for values, which need no menu and so no look at the disk. */
    LibraryNames names = {0};
    if (!query || strcmp(query, "VALUE") != 0) names = library_names_list(&web->library);
    json_t *node = NULL;
    pthread_mutex_lock(&web->lock);
    bool is_closed = web->is_closed;
    if (!is_closed) {
        node = query_node(session_lock(&web->session_lock), &names, path);
        session_unlock(&web->session_lock);
    }
    pthread_mutex_unlock(&web->lock);
    library_names_free(&names);
    return is_closed ? page_of_refusal(503, "The show is over.") : page_of_node(node, query);
}

static bool admits(Web *web, const struct mg_connection *connection) {
    if (guard_admits(mg_get_header(connection, "Host"), mg_get_header(connection, "Origin"), web->listen)) return true;
    refuse(web, "refused a web request whose Host or Origin is not this machine; open the panel by its address");
    return false;
}

static bool has_key_in_query(const Web *web, const struct mg_connection *connection) {
    return web->key.chars[0] && web_key_is_in(&web->key, mg_get_request_info(connection)->query_string, "key=");
}

static bool has_key(Web *web, const struct mg_connection *connection) {
    if (!web->key.chars[0] || has_key_in_query(web, connection) ||
        web_key_is_in(&web->key, mg_get_header(connection, "Cookie"), web->cookie_label) ||
        web_key_is_in(&web->key, mg_get_header(connection, "Authorization"), "Bearer "))
        return true;
    refuse(web, "refused a web request that lacks the key");
    return false;
}

static Page answer_preview(const Web *web) {
    if (!web->preview) return page_of_refusal(404, "This nacci draws no picture.");
    Page page = {200, "image/jpeg"};
    return preview_next_jpeg(web->preview, &page.body) ? page : page_of_refusal(503, "No picture has come.");
}

static Page page_for(Web *web, const struct mg_connection *connection) {
    const struct mg_request_info *request = mg_get_request_info(connection);
    char rest[64];
    web_key_strip(request->query_string, rest, sizeof rest);
    const char *path = request->local_uri, *query = rest[0] ? rest : NULL;
    if (!admits(web, connection)) return page_of_refusal(403, "The request's Host or Origin is not this machine.");
    if (!has_key(web, connection))
        return page_of_refusal(403,
                               "This show needs its key. Scan the QR code, or open the address that nacci printed.");
    if (strcmp(request->request_method, "GET") != 0)
        return page_of_refusal(405, "Only GET is served. Changes go by OSC.");
    if (strcmp(path, "/preview.jpg") == 0) return answer_preview(web);
    if (text_starts_with(path, "/thumbnail/")) return thumbnails_answer(web->thumbnails, path);
    if (page_is_panel(path, query)) return page_of_panel(&web->library, path);
    return answer_query(web, path, query);
}

/* A browser that has once come with the key in its address is given it as a cookie. */
static int send_page(const Web *web, struct mg_connection *connection, Page page) {
    char cookie[256] = "";
    if (has_key_in_query(web, connection))
        snprintf(cookie, sizeof cookie, "Set-Cookie: %s%s; Path=/; HttpOnly; SameSite=Lax\r\n", web->cookie_label,
                 web->key.chars);
    mg_printf(
        connection,
        "HTTP/1.1 %d %s\r\nContent-Type: %s\r\nContent-Length: %zu\r\nConnection: close\r\nCache-Control: no-cache\r\n"
        "X-Content-Type-Options: nosniff\r\n%s"
        "Content-Security-Policy: default-src 'self'; img-src 'self' blob:; connect-src 'self' ws:; frame-ancestors "
        "'none'\r\n\r\n",
        page.status, mg_get_response_code_text(connection, page.status), page.type, page.body.length, cookie);
    if (page.body.length > 0) mg_write(connection, page.body.chars, page.body.length);
    text_free(&page.body);
    return page.status;
}

static int on_request(struct mg_connection *connection, void *web) {
    return send_page(web, connection, page_for(web, connection));
}

/* Returning non-zero refuses the connection. */
static int on_connect(const struct mg_connection *connection, void *context) {
    Web *web = context;
    struct mg_connection *own = (struct mg_connection *)connection;
    if (!admits(web, connection) || !has_key(web, connection)) return on_request(own, web);
    if (clients_have_room(web->clients)) return 0;
    refuse(web, "refused a panel or OSCQuery client, since the limit of them is connected");
    return send_page(web, own, page_of_refusal(503, "Too many clients."));
}

/* A client that finds no place after all, having raced another, is closed at its first frame. */
static void on_ready(struct mg_connection *connection, void *context) {
    const Web *web = context;
    mg_set_user_connection_data(connection, clients_add(web->clients, connection));
}

/* Returning zero closes the connection. */
/* NOLINTNEXTLINE(readability-non-const-parameter): the type is CivetWeb's */
static int on_frame(struct mg_connection *connection, int bits, char *bytes, size_t size, void *web) {
    WebSocket *socket = mg_get_user_connection_data(connection);
    int opcode = bits & OPCODE_MASK;
    if (size > UDP_PACKET_MAX) refuse(web, "closed a WebSocket that sent a frame of more than 64 KiB");
    if (!socket || size > UDP_PACKET_MAX || opcode == MG_WEBSOCKET_OPCODE_CONNECTION_CLOSE) return 0;
    if (opcode == MG_WEBSOCKET_OPCODE_TEXT || opcode == MG_WEBSOCKET_OPCODE_BINARY)
        web_socket_receive(socket,
                           (WebFrame){.is_text = opcode == MG_WEBSOCKET_OPCODE_TEXT, .bytes = bytes, .size = size});
    return !web_socket_has_failed(socket);
}

static void on_close(const struct mg_connection *connection, void *web) {
    (void)web;
    WebSocket *socket = mg_get_user_connection_data(connection);
    mg_set_user_connection_data(connection, NULL);
    if (socket) web_socket_close(socket);
}

static int stay_quiet(const struct mg_connection *connection, const char *message) {
    (void)connection, (void)message;
    return 1;
}

Web *web_start(const WebDesc *desc, Error *error) {
    char host[64], where[128];
    if (!udp_numeric_host(desc->listen, host, sizeof host, error)) return NULL;
    int length = snprintf(where, sizeof where, strchr(host, ':') ? "[%s]:%d" : "%s:%d", host, desc->port);
    bool has_six = mg_check_feature(MG_FEATURES_IPV6) != 0;
    if (strchr(host, ':') && !has_six) {
        error_set(error, "this machine's CivetWeb library has no IPv6; --listen on an IPv4 address");
        return NULL;
    }
    if (has_six && host_wants_six_too(host) && tcp_port_is_free("::1", desc->port))
        snprintf(where + length, sizeof where - (size_t)length, ",[::1]:%d", desc->port);
    /* A thread for each WebSocket, and six for pages. With no document root, CivetWeb serves no file itself. */
    // clang-format off
    const char *options[] = {"listening_ports", where,
                             "num_threads", "18",
                             "request_timeout_ms", "2000",
                             "tcp_nodelay", "1",
                             "websocket_timeout_ms", "3000",
                             "enable_websocket_ping_pong", "yes",
                             "access_control_allow_origin", "",
                             "access_control_allow_methods", "",
                             NULL};
    // clang-format on
    Web *web = memory_alloc(sizeof *web);
    *web = (Web){.port = desc->port,
                 .library = *desc->library,
                 .session_lock = desc->lock,
                 .key = desc->key,
                 .preview = desc->preview};
    snprintf(web->cookie_label, sizeof web->cookie_label, "nacci-%d=", desc->port);
    text_copy(web->listen, sizeof web->listen, desc->listen);
    pthread_mutex_init(&web->lock, NULL);
    mg_init_library(MG_FEATURES_WEBSOCKET);
    struct mg_context *server = mg_start(&(struct mg_callbacks){.log_message = stay_quiet}, web, options);
    if (!server) {
        free(web);
        error_set(error, "TCP port %d is in use; choose another with --port", desc->port);
        return NULL;
    }
    web->thumbnails = thumbnails_create(desc->library);
    web->clients = clients_create(&desc->clients);
    mg_set_request_handler(server, "**", on_request, web);
    mg_set_websocket_handler(server, "**", on_connect, on_ready, on_frame, on_close, web);
    return web;
}

void web_run(Web *web, Session *session) {
    if (web) clients_run(web->clients, session);
}

void web_close(Web *web) {
    if (!web) return;
    pthread_mutex_lock(&web->lock);
    web->is_closed = true;
    pthread_mutex_unlock(&web->lock);
    thumbnails_close(web->thumbnails);
}
