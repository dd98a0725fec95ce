#include "io/osc/packet.h"

#include "base/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BUNDLE_HEADER_BYTES = 16 };

static const double SECONDS_FROM_1900_TO_1970 = 2208988800.0;

static uint32_t big_endian_at(const unsigned char *bytes) {
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

/* A controller that sends 0.1 as a float means 0.1, and that is what a saved patch should say. */
static double meant_by(float number) {
    return isfinite(number) ? strtod(number_format_float(number).chars, NULL) : NAN;
}

/* liblo aligns its arguments to four bytes only, so they are copied out and not read through its union. */
static Argument argument_of(char type, const void *data) {
    lo_arg value = {0};
    if (strchr("ifhd", type)) memcpy(&value, data, type == 'i' || type == 'f' ? 4 : 8);
    switch (type) {
    case 'i': return (Argument){NULL, value.i};
    case 'h': return (Argument){NULL, (double)value.h};
    case 'f': return (Argument){NULL, meant_by(value.f)};
    case 'd': return (Argument){NULL, isfinite(value.d) ? value.d : NAN};
    case 'T':
    case 'F': return (Argument){NULL, type == 'T'};
    case 's':
    case 'S': return argument_of_text(data);
    default: return (Argument){NULL, NAN};
    }
}

static size_t padded_string_bytes(const unsigned char *bytes, size_t size) {
    return (strnlen((const char *)bytes, size) + 4) & ~(size_t)3;
}

/* liblo 0.31 trusts a blob's length, and reads outside the packet when it is wrong. */
static bool arguments_fit(const unsigned char *bytes, size_t size) {
    size_t types = padded_string_bytes(bytes, size);
    if (types >= size) return false;
    size_t at = types + padded_string_bytes(bytes + types, size - types);
    for (size_t i = types + 1; at <= size && bytes[types] && bytes[i]; i++) {
        if (bytes[i] == 'b') {
            if (size - at < 4 || big_endian_at(bytes + at) > size - at - 4) return false;
            at += (big_endian_at(bytes + at) + 7) & ~(size_t)3;
        } else if (bytes[i] == 's' || bytes[i] == 'S') {
            at += padded_string_bytes(bytes + at, size - at);
        } else {
            at += strchr("hdt", bytes[i]) ? 8 : strchr("ifcm", bytes[i]) ? 4 : 0;
        }
    }
    return at <= size;
}

bool osc_message_parse(const void *bytes, size_t size, OscMessage *message) {
    message->plain = (Message){bytes, 0, message->arguments};
    if (size == 0 || message->plain.address[0] != '/' || strnlen(bytes, size) > MESSAGE_ADDRESS_MAX) return false;
    message->owner = arguments_fit(bytes, size) ? lo_message_deserialise((void *)bytes, size, NULL) : NULL;
    if (!message->owner) return false;
    const char *types = lo_message_get_types(message->owner);
    lo_arg **values = lo_message_get_argv(message->owner);
    for (int i = 0; types[i] && message->plain.count < MESSAGE_ARGUMENT_MAX; i++)
        if (types[i] != 'N' && types[i] != 'I')
            message->arguments[message->plain.count++] = argument_of(types[i], values[i]);
    return true;
}

void osc_message_release(OscMessage *message) {
    lo_message_free(message->owner);
}

static double due_time_s(const unsigned char *tag) {
    uint32_t seconds = big_endian_at(tag), fraction = big_endian_at(tag + 4);
    return seconds == 0 ? 0 : seconds - SECONDS_FROM_1900_TO_1970 + fraction * 0x1p-32;
}

static bool is_message(const void *bytes, size_t size) {
    OscMessage message;
    if (!osc_message_parse(bytes, size, &message)) return false;
    osc_message_release(&message);
    return true;
}

/* With `visit` NULL it only checks. */
// NOLINTNEXTLINE(misc-no-recursion): bounded by OSC_BUNDLE_DEPTH_MAX
static bool walk(const unsigned char *bytes, size_t size, double due_s, int depth, OscPacketVisitor visit,
                 void *context) {
    if (size < BUNDLE_HEADER_BYTES || memcmp(bytes, "#bundle", 8) != 0) {
        if (visit) visit(bytes, size, due_s, context);
        return visit || is_message(bytes, size);
    }
    if (depth == OSC_BUNDLE_DEPTH_MAX) return false;
    due_s = fmax(due_s, due_time_s(bytes + 8));
    for (size_t at = BUNDLE_HEADER_BYTES; at < size;) {
        if (size - at < 4) return false;
        size_t length = big_endian_at(bytes + at);
        at += 4;
        if (length > size - at || length % 4 || !walk(bytes + at, length, due_s, depth + 1, visit, context))
            return false;
        at += length;
    }
    return true;
}

bool osc_packet_visit(const void *packet, size_t size, OscPacketVisitor visit, void *context) {
    return walk(packet, size, 0, 0, NULL, NULL) && (!visit || walk(packet, size, 0, 0, visit, context));
}

void osc_send(OscOutlet outlet, const char *address, lo_message message) {
    size_t size = 0;
    void *packet = outlet.send ? lo_message_serialise(message, address, NULL, &size) : NULL;
    if (packet) outlet.send(packet, size, outlet.context);
    free(packet);
    lo_message_free(message);
}

lo_message osc_of_float(double number) {
    lo_message message = lo_message_new();
    lo_message_add_float(message, (float)number);
    return message;
}

void osc_add_whole(lo_message message, double number) {
    if (fabs(number) <= INT32_MAX)
        lo_message_add_int32(message, (int32_t)number);
    else
        lo_message_add_int64(message, (int64_t)number);
}
