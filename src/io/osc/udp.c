#include "io/osc/udp.h"

#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <netinet/in.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { RECEIVE_BUFFER_BYTES = 4 << 20 };

/* Where a name has both, IPv4 is chosen, since most OSC programs listen only there. */
bool udp_resolve(const char *host, int port, Peer *peer, Error *error) {
    char service[16];
    snprintf(service, sizeof service, "%d", port);
    struct addrinfo wanted = {.ai_socktype = SOCK_DGRAM, .ai_flags = AI_NUMERICSERV}, *found;
    int status = getaddrinfo(host, service, &wanted, &found);
    if (status != 0 || !found) return error_set(error, "cannot find the host '%s': %s", host, gai_strerror(status));
    const struct addrinfo *chosen = found;
    while (chosen && chosen->ai_family != AF_INET) chosen = chosen->ai_next;
    if (!chosen) chosen = found;
    memcpy(&peer->address, chosen->ai_addr, chosen->ai_addrlen);
    peer->length = chosen->ai_addrlen;
    freeaddrinfo(found);
    return true;
}

bool udp_numeric_host(const char *host, char *digits, size_t size, Error *error) {
    Peer peer = {0};
    return udp_resolve(host, 0, &peer, error) && (getnameinfo((struct sockaddr *)&peer.address, peer.length, digits,
                                                              (socklen_t)size, NULL, 0, NI_NUMERICHOST) == 0 ||
                                                  error_set(error, "cannot find the address of '%s'", host));
}

bool tcp_port_is_free(const char *host, int port) {
    Peer self = {0};
    int handle = udp_resolve(host, port, &self, &(Error){""}) ? socket(self.address.ss_family, SOCK_STREAM, 0) : -1;
    if (handle < 0) return false;
    setsockopt(handle, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int));
    bool is_free = bind(handle, (struct sockaddr *)&self.address, self.length) == 0;
    close(handle);
    return is_free;
}

int udp_open_towards(const char *host, int port, Peer *peer, Error *error) {
    *peer = (Peer){0};
    if (!udp_resolve(host, port, peer, error)) return -1;
    int handle = socket(peer->address.ss_family, SOCK_DGRAM, 0);
    if (handle < 0) {
        error_set(error, "cannot open a UDP socket for %s: %s", host, strerror(errno));
        return -1;
    }
    fcntl(handle, F_SETFL, O_NONBLOCK);
    fcntl(handle, F_SETFD, FD_CLOEXEC);
    setsockopt(handle, SOL_SOCKET, SO_BROADCAST, &(int){1}, sizeof(int));
    return handle;
}

static int bound_port(int handle) {
    union {
        struct sockaddr any;
        struct sockaddr_in four;
        struct sockaddr_in6 six;
    } address = {0};
    getsockname(handle, &address.any, &(socklen_t){sizeof address});
    return ntohs(address.any.sa_family == AF_INET ? address.four.sin_port : address.six.sin6_port);
}

int udp_listen(const char *host, int *port, Error *error) {
    Peer self;
    int handle = udp_open_towards(host, *port, &self, error);
    if (handle < 0) return -1;
    if (bind(handle, (struct sockaddr *)&self.address, self.length) != 0) {
        if (errno == EADDRINUSE)
            error_set(error, "UDP port %d is in use, perhaps by another nacci; choose another with --port", *port);
        else
            error_set(error, "cannot listen on %s port %d: %s", host, *port, strerror(errno));
        close(handle);
        return -1;
    }
    setsockopt(handle, SOL_SOCKET, SO_RCVBUF, &(int){RECEIVE_BUFFER_BYTES}, sizeof(int));
    *port = bound_port(handle);
    return handle;
}

void udp_close(int socket) {
    if (socket >= 0) close(socket);
}

bool host_wants_six_too(const char *host) {
    char digits[64];
    return udp_numeric_host(host, digits, sizeof digits, &(Error){""}) &&
           (strcmp(digits, "127.0.0.1") == 0 || strcmp(digits, "0.0.0.0") == 0);
}

void udp_wait(int socket, int other_socket, int timeout_ms) {
    poll((struct pollfd[]){{.fd = socket, .events = POLLIN}, {.fd = other_socket, .events = POLLIN}}, 2, timeout_ms);
}

ssize_t udp_receive(int socket, void *packet, Peer *sender) {
    sender->length = sizeof sender->address;
    return recvfrom(socket, packet, UDP_PACKET_MAX, 0, (struct sockaddr *)&sender->address, &sender->length);
}

void udp_send(int socket, const Peer *peer, const void *packet, size_t size) {
    sendto(socket, packet, size, 0, (const struct sockaddr *)&peer->address, peer->length);
}
