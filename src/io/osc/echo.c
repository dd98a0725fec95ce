#include "io/osc/echo.h"

#include "base/hash.h"
#include "base/memory.h"
#include "control/controls.h"
#include "io/osc/mirrors.h"
#include "io/osc/values.h"
#include "patch/listing.h"

#include <math.h>
#include <stdlib.h>

/* The table is far larger than the number of addresses; where two do share a place, each is only sent once more. */
enum { TABLE_SIZE = 1 << 15, PROBES_MAX = 8 };
/* A larger burst than this overflows some receivers, Pd among them. The rest wait for the next turn. */
enum { BURST_MAX = 96 };
static const double INTERVAL_S = 1.0 / 30;

typedef struct {
    uint64_t address, value;
    Touch touch;
} Sent;

struct OscEcho {
    Recipients recipients;
    const Session *session;
    double revision, next_s;
    Sent table[TABLE_SIZE];
    Mirrors mirrors;
    int burst_left;
    bool has_more; /* a change is waiting for a later turn */
};

OscEcho *osc_echo_create(const Destinations *destinations, Error *error) {
    OscEcho *echo = memory_alloc(sizeof *echo);
    if (recipients_open(&echo->recipients, destinations, error)) return echo;
    osc_echo_destroy(echo);
    return NULL;
}

void osc_echo_destroy(OscEcho *echo) {
    if (echo) recipients_close(&echo->recipients);
    free(echo);
}

/* Numbers are hashed as floats, since a controller may send back a whole number as one. */
static uint64_t hash_of(const Message *message) {
    uint64_t hash = hash_text(HASH_START, message->address);
    for (int i = 0; i < message->count; i++) {
        Argument argument = message->arguments[i];
        float as_sent = (float)fmin(fmax(argument.number, -1e30), 1e30);
        hash = argument.string ? hash_text(hash, argument.string) : hash_bytes(hash, &as_sent, sizeof as_sent);
    }
    return hash;
}

/* Returns the address's place in the table, or else the place that it would take. */
static Sent *place_of(OscEcho *echo, uint64_t key) {
    Sent *sent = &echo->table[key % TABLE_SIZE];
    for (unsigned i = 1; i < PROBES_MAX && sent->address && sent->address != key; i++)
        sent = &echo->table[(key + i) % TABLE_SIZE];
    return sent;
}

static void send_if_new(OscEcho *echo, const char *address, const ReportedValue *reported) {
    Argument arguments[VECTOR_MAX];
    int count = (int)strlen(reported->types);
    for (int i = 0; i < count; i++)
        arguments[i] = (Argument){reported->types[i] == 's' ? reported->text : NULL, reported->numbers[i]};
    Message message = {address, count, arguments};
    uint64_t key = hash_text(HASH_START, address), hash = hash_of(&message);
    Sent *sent = place_of(echo, key);
    if (sent->address != key) *sent = (Sent){.address = key};
    if (sent->value == hash) return;
    if (echo->burst_left == 0 || echo->session->now_s < sent->touch.held_until_s) {
        echo->has_more = true;
        return;
    }
    echo->burst_left--;
    sent->value = hash;
    mirrors_note_echo(&echo->mirrors, hash, echo->session->now_s);
    osc_send(recipients_outlet(&echo->recipients), address, reported_value_message(reported));
}

static void echo_value(Ref ref, void *context) {
    OscEcho *echo = context;
    if (!param_is_knob(ref.param) || param_is_of_a_cue(ref.param)) return;
    Space space = patch_space(echo->session->patch);
    Address address = space_address(&space, ref);
    ReportedValue reported = reported_value_of(echo->session, ref, STYLE_PLAIN);
    send_if_new(echo, address.chars, &reported);
    if (!param_has_fader(ref.param)) return;
    reported = reported_value_of(echo->session, ref, STYLE_TYPED);
    if (ref.param->type == TYPE_CHOICE)
        reported = (ReportedValue){.numbers = {patch_number(echo->session->patch, ref)}, .types = "f"};
    for (int i = 0; reported.types[i]; i++) {
        reported.types[i] = 'f';
        reported.numbers[i] = param_to_fader(ref.param, reported.numbers[i]);
    }
    char norm[sizeof address + sizeof "/norm"];
    snprintf(norm, sizeof norm, "/norm%s", address.chars);
    send_if_new(echo, norm, &reported);
}

void osc_echo_run(OscEcho *echo, const Session *session) {
    if (echo->recipients.count == 0 || session->now_s < echo->next_s || session->revision == echo->revision) return;
    echo->session = session;
    echo->burst_left = BURST_MAX;
    echo->has_more = false;
    echo->next_s = session->now_s + INTERVAL_S;
    const Patch *patch = session->patch;
    listing_visit(patch, echo_value, echo);
    for (int map = 0; map < patch->texts.map_count; map++) {
        const char *from = patch->texts.maps[map].from;
        double shown = controls_feedback(patch, map);
        if (!isnan(shown) && from[0] && !text_starts_with(from, "/midi/") && !patch_ref(patch, from).param)
            send_if_new(echo, from, &(ReportedValue){.numbers = {shown}, .types = "f"});
    }
    if (!echo->has_more) echo->revision = session->revision;
}

bool osc_echo_is_reflection(OscEcho *echo, const Message *message, const Peer *sender, double now_s) {
    if (echo->recipients.count == 0 || sender->length == 0) return false;
    uint64_t key = hash_text(HASH_START, message->address);
    Sent *sent = place_of(echo, key);
    return sent->address == key && mirrors_is_reflection(&echo->mirrors, &sent->touch, hash_of(message), sender, now_s);
}
