/* UDP sockets that never block. liblo's own servers listen on every interface, so nacci owns the socket and leaves only
 * the encoding to liblo. */
#pragma once

#include "base/error.h"

#include <sys/socket.h>
#include <sys/types.h>

enum { UDP_PACKET_MAX = 65536 };

typedef struct {
    struct sockaddr_storage address;
    socklen_t length;
} Peer;

bool udp_resolve(const char *host, int port, Peer *peer, Error *error);

/* A socket, or -1. Port 0 takes any free port; `*port` says which was bound. */
int udp_listen(const char *host, int *port, Error *error);

/* A socket for sending to `host`, or -1. */
int udp_open_towards(const char *host, int port, Peer *peer, Error *error);
void udp_close(int socket);
/* Returns whether the web server could listen on the same port number. */
bool tcp_port_is_free(const char *host, int port);
/* The host's address in digits, as it would be listened on. */
bool udp_numeric_host(const char *host, char *digits, size_t size, Error *error);

/* Returns whether what listens on this host should listen on ::1 as well, since `localhost` may lead there. */
bool host_wants_six_too(const char *host);

/* Either socket may be -1. */
void udp_wait(int socket, int other_socket, int timeout_ms);

/* The packet's size, or -1 if none is waiting. */
ssize_t udp_receive(int socket, void *packet, Peer *sender);

/* Gives up silently, as UDP does. */
void udp_send(int socket, const Peer *peer, const void *packet, size_t size);
