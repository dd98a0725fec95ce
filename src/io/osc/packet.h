/* OSC 1.0 packets, read and written through liblo. */
#pragma once

#include "io/osc/udp.h"

#include <lo/lo.h>

enum { OSC_ARGUMENT_MAX = 128, OSC_ADDRESS_MAX = 511, OSC_BUNDLE_DEPTH_MAX = 8 };

typedef struct {
    const char *string; /* NULL unless it came as a string */
    double number;      /* NaN unless it came as a number, a boolean or a numeric string */
} OscArgument;

/* Arguments past OSC_ARGUMENT_MAX are left out. */
typedef struct {
    const char *address;
    int count;
    OscArgument arguments[OSC_ARGUMENT_MAX];
    lo_message owner;
} OscMessage;

/* The message points into `bytes`. Release it after a success. */
bool osc_message_parse(const void *bytes, size_t size, OscMessage *message);
void osc_message_release(OscMessage *message);

/* `due_s` is wall time, or 0 for at once. */
typedef void (*OscPacketVisitor)(const void *message, size_t size, double due_s, void *context);

/* Visits each message of a packet in order. False, having visited none, if any part of it is malformed. */
bool osc_packet_visit(const void *packet, size_t size, OscPacketVisitor visit, void *context);

void osc_send(int socket, const Peer *peer, const char *address, lo_message message);

/* As an `i` if it fits one, and otherwise as an `h`. */
void osc_add_whole(lo_message message, double number);
