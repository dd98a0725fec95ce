#include "io/osc/broadcast.h"

#include "base/memory.h"
#include "io/osc/packet.h"
#include "param/address.h"

#include <assert.h>
#include <stdlib.h>

static const double CONTINUOUS_INTERVAL_S = 0.015;

typedef struct {
    Address address; /* empty for a slot that has none */
    bool whole;      /* the whole-numbered signals are the ones that change on steps */
    bool waiting;    /* to go out with the next batch */
} Channel;

struct Broadcast {
    int count;
    int sockets[DESTINATION_MAX];
    Peer peers[DESTINATION_MAX];
    Channel channels[SLOTS_IN(Signals)];
    Signals latest;
    double last_batch_s;
};

static void name_channel(Ref ref, void *context) {
    Broadcast *broadcast = context;
    if (!(ref.param->flags & PARAM_SIGNAL)) return;
    broadcast->channels[ref_slot(ref)] =
        (Channel){.address = space_address(&(Space){.texts = NULL}, ref), .whole = ref.param->type == TYPE_WHOLE};
}

Broadcast *broadcast_create(void) {
    Broadcast *broadcast = memory_alloc(sizeof *broadcast);
    broadcast->last_batch_s = -1;
    space_visit_all(&(Space){.texts = NULL}, name_channel, broadcast);
    return broadcast;
}

bool broadcast_add(Broadcast *broadcast, const char *host, int port, Error *error) {
    assert(broadcast->count < DESTINATION_MAX);
    int socket = udp_open_towards(host, port, &broadcast->peers[broadcast->count], error);
    if (socket >= 0) broadcast->sockets[broadcast->count++] = socket;
    return socket >= 0;
}

static void send_and_free(const Broadcast *broadcast, const char *address, lo_message message) {
    for (int i = 0; i < broadcast->count; i++) osc_send(broadcast->sockets[i], &broadcast->peers[i], address, message);
    lo_message_free(message);
}

static void send_slot(Broadcast *broadcast, int slot) {
    Channel *channel = &broadcast->channels[slot];
    double value = slot_value(&broadcast->latest, slot);
    lo_message message = lo_message_new();
    if (channel->whole)
        osc_add_whole(message, value);
    else
        lo_message_add_float(message, (float)value);
    send_and_free(broadcast, channel->address.chars, message);
    channel->waiting = false;
}

static void send_step(const Broadcast *broadcast) {
    lo_message message = lo_message_new();
    osc_add_whole(message, broadcast->latest.step);
    for (int i = 0; i < (int)broadcast->latest.voice_count; i++)
        osc_add_whole(message, broadcast->latest.voices[i].value);
    send_and_free(broadcast, "/step", message);
}

static void send_waiting(Broadcast *broadcast) {
    for (int slot = 0; slot < SLOTS_IN(Signals); slot++)
        if (broadcast->channels[slot].waiting) send_slot(broadcast, slot);
}

void broadcast_signal(Broadcast *broadcast, const Signal *signal) {
    if (broadcast->count == 0) return;
    Channel *channel = &broadcast->channels[signal->slot];
    double *latest = slot_at(&broadcast->latest, signal->slot);
    bool is_beat = signal->slot == SLOT_OF(signals.beat);
    /* The beat goes out even while paused, so that a follower knows its leader is there. */
    channel->waiting |= channel->address.chars[0] && (is_beat || signal->value != *latest);
    *latest = signal->value;
    if (channel->whole) send_slot(broadcast, signal->slot);
    if (signal->slot == SLOT_OF(signals.step)) send_step(broadcast);
    if (!is_beat || signal->time_s - broadcast->last_batch_s < CONTINUOUS_INTERVAL_S) return;
    broadcast->last_batch_s = signal->time_s;
    send_waiting(broadcast);
}

void broadcast_destroy(Broadcast *broadcast) {
    if (!broadcast) return;
    for (int i = 0; i < VOICE_MAX; i++)
        broadcast_signal(broadcast, &(Signal){.slot = SLOT_OF(signals.voices[0].env) + i * SLOTS_IN(VoiceSignals)});
    send_waiting(broadcast);
    for (int i = 0; i < broadcast->count; i++) udp_close(broadcast->sockets[i]);
    free(broadcast);
}
