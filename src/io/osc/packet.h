/* OSC 1.0 packets. They are written through liblo. */
#pragma once

#include "param/message.h"

#include <lo/lo.h>
#include <stdbool.h>

enum { OSC_BUNDLE_DEPTH_MAX = 8 };

/* Arguments past MESSAGE_ARGUMENT_MAX are left out, and so are nil and impulse, which have no value. An array
 * stands for its entries, a colour for four numbers from 0 to 1, and a MIDI message for its four bytes. */
typedef struct {
    Message plain;
    Argument arguments[MESSAGE_ARGUMENT_MAX];
} OscMessage;

/* Where a message is to go. */
typedef struct {
    void (*send)(const void *packet, size_t size, void *context);
    void *context;
} OscOutlet;

/* The message points into `packet`. */
bool osc_message_parse(const void *packet, size_t size, OscMessage *message);

/* `due_s` is wall time, or 0 for at once. */
typedef void (*OscPacketVisitor)(const void *message, size_t size, double due_s, void *context);

/* Visits each message of a packet in order. It returns false if any part is malformed. A message that is
 * malformed is left out alone, but if a bundle's lengths do not add up, none is visited. */
bool osc_packet_visit(const void *packet, size_t size, OscPacketVisitor visit, void *context);

/* Frees the message. */
void osc_send(OscOutlet outlet, const char *address, lo_message message);
lo_message osc_of_float(double number);

/* Adds the number as an `i` if it fits one, and otherwise as an `h`. */
void osc_add_whole(lo_message message, double number);
