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

static uint64_t wide_big_endian_at(const unsigned char *bytes) {
    return (uint64_t)big_endian_at(bytes) << 32 | big_endian_at(bytes + 4);
}

/* Returns the size of a string with its padding, which is more than `size` if it has no end. */
static size_t padded_string_bytes(const unsigned char *bytes, size_t size) {
    return (strnlen((const char *)bytes, size) + 4) & ~(size_t)3;
}

/* Returns more than `left` if the argument does not fit, or its type is not known. */
static size_t argument_bytes(char type, const unsigned char *bytes, size_t left) {
    if (strchr("TFNI[]", type)) return 0;
    if (strchr("ifcrm", type)) return 4;
    if (strchr("hdt", type)) return 8;
    if (type == 's' || type == 'S') return padded_string_bytes(bytes, left);
    return type == 'b' && left >= 4 ? ((size_t)big_endian_at(bytes) + 7) & ~(size_t)3 : left + 1;
}

static double number_at(char type, const unsigned char *bytes) {
    union {
        uint32_t bits;
        int32_t whole;
        float single;
    } narrow;
    narrow.bits = strchr("ifc", type) ? big_endian_at(bytes) : 0;
    union {
        uint64_t bits;
        int64_t whole;
        double real;
    } wide;
    wide.bits = strchr("hdt", type) ? wide_big_endian_at(bytes) : 0;
    switch (type) {
    case 'i':
    case 'c': return narrow.whole;
    case 'h': return (double)wide.whole;
    case 'f': return meant_by(narrow.single);
    case 'd': return isfinite(wide.real) ? wide.real : NAN;
    case 't': return (double)wide.bits * 0x1p-32;
    case 'T':
    case 'F': return type == 'T';
    default: return NAN;
    }
}

static void add_argument(OscMessage *message, Argument argument) {
    if (message->plain.count < MESSAGE_ARGUMENT_MAX) message->arguments[message->plain.count++] = argument;
}

static void add_arguments(OscMessage *message, char type, const unsigned char *bytes) {
    if (type == 's' || type == 'S') {
        add_argument(message, argument_of_text((const char *)bytes));
    } else if (type == 'r' || type == 'm') {
        for (int i = 0; i < 4; i++) add_argument(message, (Argument){NULL, type == 'r' ? bytes[i] / 255.0 : bytes[i]});
    } else if (!strchr("NI[]", type)) {
        add_argument(message, (Argument){NULL, number_at(type, bytes)});
    }
}

/* liblo 0.31 refuses colours and arrays, and trusts a blob's length, so messages are read here. */
bool osc_message_parse(const void *packet, size_t size, OscMessage *message) {
    const unsigned char *bytes = packet;
    message->plain = (Message){packet, 0, message->arguments};
    if (size == 0 || bytes[0] != '/' || strnlen(packet, size) > MESSAGE_ADDRESS_MAX) return false;
    size_t types = padded_string_bytes(bytes, size);
    /* The oldest programs send no list of types when there is no argument. */
    if (types >= size) return types == size;
    size_t at = types + padded_string_bytes(bytes + types, size - types);
    if (bytes[types] != ',' || at > size) return false;
    for (const char *type = (const char *)bytes + types + 1; *type; type++) {
        size_t length = argument_bytes(*type, bytes + at, size - at);
        if (length > size - at) return false;
        add_arguments(message, *type, bytes + at);
        at += length;
    }
    return at == size;
}

static double due_time_s(const unsigned char *tag) {
    uint32_t seconds = big_endian_at(tag), fraction = big_endian_at(tag + 4);
    return seconds == 0 ? 0 : seconds - SECONDS_FROM_1900_TO_1970 + fraction * 0x1p-32;
}

typedef struct {
    OscPacketVisitor visit; /* With NULL, only the bundles' framing is checked. */
    void *context;
    bool has_bad_message;
} Walk;

// NOLINTNEXTLINE(misc-no-recursion): bounded by OSC_BUNDLE_DEPTH_MAX
static bool walk_through(const unsigned char *bytes, size_t size, double due_s, int depth, Walk *walk) {
    if (size < BUNDLE_HEADER_BYTES || memcmp(bytes, "#bundle", 8) != 0) {
        OscMessage message;
        if (walk->visit && osc_message_parse(bytes, size, &message))
            walk->visit(bytes, size, due_s, walk->context);
        else if (walk->visit)
            walk->has_bad_message = true;
        return true;
    }
    if (depth == OSC_BUNDLE_DEPTH_MAX) return false;
    due_s = fmax(due_s, due_time_s(bytes + 8));
    for (size_t at = BUNDLE_HEADER_BYTES; at < size;) {
        if (size - at < 4) return false;
        size_t length = big_endian_at(bytes + at);
        at += 4;
        if (length > size - at || length % 4 || !walk_through(bytes + at, length, due_s, depth + 1, walk)) return false;
        at += length;
    }
    return true;
}

bool osc_packet_visit(const void *packet, size_t size, OscPacketVisitor visit, void *context) {
    Walk walk = {visit, context};
    return walk_through(packet, size, 0, 0, &(Walk){0}) && walk_through(packet, size, 0, 0, &walk) &&
           !walk.has_bad_message;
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
