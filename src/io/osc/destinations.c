#include "io/osc/destinations.h"

bool audience_open(Audience *audience, const Destinations *destinations, Error *error) {
    for (; audience->count < destinations->count; audience->count++) {
        const Destination *destination = &destinations->at[audience->count];
        audience->sockets[audience->count] =
            udp_open_towards(destination->host, destination->port, &audience->peers[audience->count], error);
        if (audience->sockets[audience->count] < 0) return false;
    }
    return true;
}

void audience_close(Audience *audience) {
    while (audience->count > 0) udp_close(audience->sockets[--audience->count]);
}

static void send_to_all(const void *packet, size_t size, void *context) {
    const Audience *audience = context;
    for (int i = 0; i < audience->count; i++) udp_send(audience->sockets[i], &audience->peers[i], packet, size);
}

OscOutlet audience_outlet(Audience *audience) {
    return (OscOutlet){send_to_all, audience};
}
