#include "io/osc/server.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/memory.h"
#include "control/dispatch.h"
#include "io/osc/schedule.h"
#include "io/osc/values.h"

#include <stdlib.h>
#include <string.h>

/* The session is locked for a batch, so the next frame waits no longer than this. */
static const double BATCH_S = 0.003;
static const double LEADER_SILENCE_S = 3;

/* Looking for the nearest name is slow next to applying a message, so a flood of foreign ones gets only a few hints. */
static const double HINT_INTERVAL_S = 0.1;

struct OscServer {
    int socket, six_socket; /* The second is on ::1, or is -1. */
    AllowedHosts allowed;
    OscEcho *echo;
    Schedule schedule;
    OscCounts counts;
    LogOnce said;
    double last_signal_s, last_hint_s;
    Session *session; /* This and the next two belong to the batch that is being handled. */
    Peer sender;      /* Its length is 0 unless the packet came by UDP. */
    OscOutlet outlet;
    unsigned char packet[UDP_PACKET_MAX];
};

OscServer *osc_server_create(const char *host, int *port, const Destinations *echoes, const AllowedHosts *allowed,
                             Error *error) {
    OscServer *server = memory_alloc(sizeof *server);
    server->socket = udp_listen(host, port, error);
    server->six_socket =
        server->socket >= 0 && host_wants_six_too(host) ? udp_listen("::1", &(int){*port}, &(Error){""}) : -1;
    server->allowed = *allowed;
    if (server->socket >= 0) server->echo = osc_echo_create(echoes, error);
    if (server->echo) return server;
    osc_server_destroy(server);
    return NULL;
}

void osc_server_destroy(OscServer *server) {
    if (!server) return;
    udp_close(server->socket);
    udp_close(server->six_socket);
    osc_echo_destroy(server->echo);
    schedule_free(&server->schedule);
    free(server);
}

void osc_server_wait(const OscServer *server, int timeout_ms) {
    udp_wait(server->socket, server->six_socket, timeout_ms);
}

OscCounts osc_server_counts(const OscServer *server) {
    return server->counts;
}

static void reply_to_sender(const void *packet, size_t size, void *context) {
    const OscServer *server = context;
    bool is_six = server->six_socket >= 0 && server->sender.address.ss_family == AF_INET6;
    if (server->sender.length > 0)
        udp_send(is_six ? server->six_socket : server->socket, &server->sender, packet, size);
}

static void hint_at_typo(OscServer *server, const char *address) {
    double now_s = clock_now_s();
    if (now_s - server->last_hint_s < HINT_INTERVAL_S) return;
    server->last_hint_s = now_s;
    Space space = patch_space(server->session->patch);
    Suggestion nearest = space_suggest(&space, address);
    if (nearest.distance > 2 || nearest.distance == 0) return;
    Error hint;
    error_set(&hint, "OSC %s: nothing listens there; the nearest address is %s", address, nearest.best);
    log_once(&server->said, hint.message);
}

static Outcome deliver(OscServer *server, const Message *message, Error *error) {
    Session *session = server->session;
    if (strcmp(message->address, "/get") == 0)
        return osc_answer(session, message, server->outlet, error) ? OUTCOME_APPLIED : OUTCOME_REFUSED;
    if (osc_echo_is_reflection(server->echo, message, &server->sender, session->now_s)) return OUTCOME_APPLIED;
    return dispatch_message(session, message, NULL, error);
}

static void apply(OscServer *server, const void *bytes, size_t size) {
    OscMessage message;
    if (!osc_message_parse(bytes, size, &message)) return;
    Error error = {""};
    server->session->loader.refusals = &server->counts.refused;
    Outcome outcome = deliver(server, &message.plain, &error);
    server->session->loader.refusals = NULL;
    server->counts.steps += outcome == OUTCOME_STEP;
    server->counts.unheard += outcome == OUTCOME_UNHEARD;
    server->counts.refused += outcome == OUTCOME_REFUSED;
    if (outcome == OUTCOME_SIGNAL || outcome == OUTCOME_STEP) server->last_signal_s = clock_now_s();
    if (outcome == OUTCOME_UNHEARD) hint_at_typo(server, message.plain.address);
    if (outcome == OUTCOME_REFUSED) {
        error_prefix(&error, "OSC %s: ", message.plain.address);
        log_once(&server->said, error.message);
    }
}

static void apply_or_schedule(const void *bytes, size_t size, double due_s, void *context) {
    OscServer *server = context;
    double ahead_s = due_s - clock_wall_s();
    if (ahead_s <= 0) {
        apply(server, bytes, size);
    } else if (ahead_s > SCHEDULE_AHEAD_MAX_S ||
               !schedule_add(&server->schedule, due_s, &server->sender, bytes, size)) {
        server->counts.refused++;
        log_once(&server->said, ahead_s > SCHEDULE_AHEAD_MAX_S
                                    ? "OSC: dropped a bundle timed over an hour ahead; do the two clocks agree?"
                                    : "OSC: dropped a bundle, since too many are already waiting for their time");
    }
}

static bool take_scheduled(OscServer *server) {
    Scheduled *due = schedule_take(&server->schedule, clock_wall_s());
    if (!due) return false;
    server->sender = due->sender;
    apply(server, due->bytes, due->size);
    free(due);
    return true;
}

static void take(OscServer *server, const void *packet, size_t size) {
    server->counts.packets++;
    if (osc_packet_visit(packet, size, apply_or_schedule, server)) return;
    server->counts.malformed++;
    log_once(&server->said, "OSC: dropped a malformed packet or message; the status line and --stats count them");
}

void osc_server_take(OscServer *server, Session *session, const void *packet, size_t size, OscOutlet outlet) {
    server->session = session;
    server->sender = (Peer){0};
    server->outlet = outlet;
    take(server, packet, size);
}

/* Returns whether a packet was waiting. */
static bool receive(OscServer *server, int socket) {
    ssize_t size = socket < 0 ? -1 : udp_receive(socket, server->packet, &server->sender);
    if (size < 0) return false;
    if (allowed_has(&server->allowed, &server->sender)) {
        take(server, server->packet, (size_t)size);
    } else {
        server->counts.refused++;
        log_once(&server->said, "OSC: ignored a host that --osc-from does not name");
    }
    return true;
}

void osc_server_run(OscServer *server, Session *session) {
    server->session = session;
    server->outlet = (OscOutlet){reply_to_sender, server};
    double start_s = clock_now_s();
    /* All that are due are taken, so that a bundle is never split over two frames. */
    while (take_scheduled(server)) {}
    for (bool has_more = true; has_more && clock_now_s() - start_s < BATCH_S;) {
        has_more = receive(server, server->socket);
        has_more |= receive(server, server->six_socket);
    }
    if (server->last_signal_s > 0 && start_s - server->last_signal_s > LEADER_SILENCE_S) {
        server->last_signal_s = 0;
        session_forget_signals(session);
    }
    osc_echo_run(server->echo, session);
}
