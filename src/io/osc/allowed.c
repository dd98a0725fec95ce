#include "io/osc/allowed.h"

#include "base/number.h"
#include "base/text.h"

#include <netinet/in.h>
#include <string.h>

enum { ALL_BITS = 128, IPV4_BITS = 32 };

static Network network_of(const Peer *peer) {
    Network network = {.bytes = {[10] = 0xff, [11] = 0xff}, .bits = ALL_BITS};
    const char *address = (const char *)&peer->address;
    if (peer->address.ss_family == AF_INET)
        memcpy(network.bytes + 12, address + offsetof(struct sockaddr_in, sin_addr), 4);
    else
        memcpy(network.bytes, address + offsetof(struct sockaddr_in6, sin6_addr), sizeof network.bytes);
    return network;
}

bool allowed_add(AllowedHosts *allowed, const char *host, Error *error) {
    if (allowed->count == ALLOWED_MAX) return error_set(error, "at most %d hosts can be allowed", ALLOWED_MAX);
    char name[256];
    text_copy(name, sizeof name, host);
    char *slash = strchr(name, '/');
    if (slash) *slash = '\0';
    Peer peer = {0};
    if (!udp_resolve(name, 0, &peer, error)) return false;
    int64_t own_bits = peer.address.ss_family == AF_INET ? IPV4_BITS : ALL_BITS, bits = own_bits;
    if (slash && !number_parse_whole(slash + 1, 0, own_bits, &bits))
        return error_set(error, "in '%s', the slash must be followed by 0 to %d bits", host, (int)own_bits);
    Network *network = &allowed->at[allowed->count++];
    *network = network_of(&peer);
    network->bits = (int)(ALL_BITS - own_bits + bits);
    allowed->is_limited = true;
    return true;
}

static bool holds(const Network *network, const Network *host) {
    for (int bit = 0; bit < network->bits; bit++)
        if ((network->bytes[bit / 8] ^ host->bytes[bit / 8]) & 0x80 >> bit % 8) return false;
    return true;
}

bool allowed_has(const AllowedHosts *allowed, const Peer *sender) {
    static const Network OWN_FOUR = {{[10] = 0xff, 0xff, 127, 0, 0, 1}, ALL_BITS}, OWN_SIX = {{[15] = 1}, ALL_BITS};
    if (!allowed->is_limited) return true;
    Network host = network_of(sender);
    for (int i = 0; i < allowed->count; i++)
        if (holds(&allowed->at[i], &host)) return true;
    return holds(&OWN_FOUR, &host) || holds(&OWN_SIX, &host);
}
