#include "io/osc/broadcast.h"

#include "base/memory.h"
#include "param/address.h"

#include <stdlib.h>

static const double CONTINUOUS_INTERVAL_S = 0.015;

typedef struct {
    Address address; /* empty for a slot that has none */
    bool whole;      /* The whole-numbered signals are the ones that change on steps. */
    bool waiting;    /* It is to go out with the next batch. */
} Channel;

struct Broadcast {
    Recipients recipients;
    Channel channels[SLOTS_IN(Signals)];
    Signals latest;
    double last_batch_s;
};

static void name_channel(Ref ref, void *context) {
    Broadcast *broadcast = context;
    if (!(ref.param->flags & PARAM_SIGNAL) || !param_has_slots(ref.param)) return;
    broadcast->channels[ref_slot(ref)] =
        (Channel){.address = space_address(&(Space){.texts = NULL}, ref), .whole = ref.param->type == TYPE_WHOLE};
}

Broadcast *broadcast_create(const Destinations *destinations, Error *error) {
    Broadcast *broadcast = memory_alloc(sizeof *broadcast);
    broadcast->last_batch_s = -1;
    space_visit_all(&(Space){.texts = NULL}, name_channel, broadcast);
    if (recipients_open(&broadcast->recipients, destinations, error)) return broadcast;
    recipients_close(&broadcast->recipients);
    free(broadcast);
    return NULL;
}

static void send_and_free(Broadcast *broadcast, const char *address, lo_message message) {
    osc_send(recipients_outlet(&broadcast->recipients), address, message);
}

void broadcast_input(Broadcast *broadcast, const char *address, double value) {
    if (broadcast->recipients.count > 0) send_and_free(broadcast, address, osc_of_float(value));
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

static void send_step(Broadcast *broadcast) {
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
    if (broadcast->recipients.count == 0) return;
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
    recipients_close(&broadcast->recipients);
    free(broadcast);
}
