#include "io/osc/server.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/memory.h"
#include "io/osc/dispatch.h"
#include "io/osc/schedule.h"

#include <stdlib.h>

/* The desk is locked for a batch, so the next frame waits no longer than this. */
static const double BATCH_S = 0.003;
static const double LEADER_SILENCE_S = 3;

/* Looking for the nearest name is slow next to applying a message, so a flood of foreign ones gets only a few hints. */
static const double HINT_INTERVAL_S = 0.1;

struct OscServer {
    int socket;
    Schedule schedule;
    OscCounts counts;
    LogOnce said;
    double last_signal_s, last_hint_s;
    Desk *desk; /* this and the next two are those of the batch in hand */
    Peer sender;
    bool changed;
    unsigned char packet[UDP_PACKET_MAX];
};

OscServer *osc_server_create(const char *host, int *port, Error *error) {
    int socket = udp_listen(host, port, error);
    if (socket < 0) return NULL;
    OscServer *server = memory_alloc(sizeof *server);
    server->socket = socket;
    return server;
}

void osc_server_destroy(OscServer *server) {
    if (!server) return;
    udp_close(server->socket);
    schedule_free(&server->schedule);
    free(server);
}

void osc_server_wait(const OscServer *server, int timeout_ms) {
    udp_wait(server->socket, timeout_ms);
}

OscCounts osc_server_counts(const OscServer *server) {
    return server->counts;
}

static void reply_to_sender(const char *address, lo_message message, void *context) {
    const OscServer *server = context;
    osc_send(server->socket, &server->sender, address, message);
}

static void hint_at_slip(OscServer *server, const char *address) {
    double now_s = clock_now_s();
    if (now_s - server->last_hint_s < HINT_INTERVAL_S) return;
    server->last_hint_s = now_s;
    Space space = patch_space(server->desk->patch);
    Suggestion nearest = space_suggest(&space, address);
    if (nearest.distance > 2) return;
    Error hint;
    error_set(&hint, "OSC %s: nothing listens there; the nearest address is %s", address, nearest.best);
    log_once(&server->said, hint.message);
}

static void apply(OscServer *server, const void *bytes, size_t size) {
    OscMessage message;
    if (!osc_message_parse(bytes, size, &message)) return;
    Error error = {""};
    OscOutcome outcome = osc_dispatch(server->desk, &message, (OscReply){reply_to_sender, server}, &error);
    server->changed |= outcome != OSC_ANSWERED && outcome != OSC_UNHEARD;
    server->counts.steps += outcome == OSC_STEP;
    server->counts.unheard += outcome == OSC_UNHEARD;
    server->counts.refused += outcome == OSC_REFUSED;
    if (outcome == OSC_SIGNAL || outcome == OSC_STEP) server->last_signal_s = clock_now_s();
    if (outcome == OSC_UNHEARD) hint_at_slip(server, message.address);
    if (outcome == OSC_REFUSED) {
        error_prefix(&error, "OSC %s: ", message.address);
        log_once(&server->said, error.message);
    }
    osc_message_release(&message);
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

static bool take_packet(OscServer *server) {
    ssize_t size = udp_receive(server->socket, server->packet, &server->sender);
    if (size < 0) return false;
    server->counts.packets++;
    if (osc_packet_visit(server->packet, (size_t)size, apply_or_schedule, server)) return true;
    server->counts.malformed++;
    log_once(&server->said, "OSC: dropped a malformed packet; the status line and --stats count them");
    return true;
}

bool osc_server_run(OscServer *server, Desk *desk) {
    server->desk = desk;
    server->changed = false;
    double start_s = clock_now_s();
    while (take_scheduled(server)) {} /* all of them, so that a bundle is never split over two frames */
    while (clock_now_s() - start_s < BATCH_S && take_packet(server)) {}
    if (server->last_signal_s > 0 && start_s - server->last_signal_s > LEADER_SILENCE_S) {
        server->last_signal_s = 0;
        desk_forget_signals(desk);
        return true;
    }
    return server->changed;
}
