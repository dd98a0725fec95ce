#include "io/osc/destinations.h"

bool recipients_open(Recipients *recipients, const Destinations *destinations, Error *error) {
    for (; recipients->count < destinations->count; recipients->count++) {
        const Destination *destination = &destinations->at[recipients->count];
        recipients->sockets[recipients->count] =
            udp_open_towards(destination->host, destination->port, &recipients->peers[recipients->count], error);
        if (recipients->sockets[recipients->count] < 0) return false;
    }
    return true;
}

void recipients_close(Recipients *recipients) {
    while (recipients->count > 0) udp_close(recipients->sockets[--recipients->count]);
}

static void send_to_all(const void *packet, size_t size, void *context) {
    const Recipients *recipients = context;
    for (int i = 0; i < recipients->count; i++) udp_send(recipients->sockets[i], &recipients->peers[i], packet, size);
}

OscOutlet recipients_outlet(Recipients *recipients) {
    return (OscOutlet){send_to_all, recipients};
}
