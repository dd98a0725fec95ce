#include "io/osc/echo.h"

#include "base/hash.h"
#include "base/memory.h"
#include "io/osc/mirrors.h"
#include "io/osc/values.h"
#include "patch/controls.h"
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
    Audience audience;
    const Desk *desk;
    double revision, next_s;
    Sent table[TABLE_SIZE];
    Mirrors mirrors;
    int burst_left;
    bool has_more; /* a change is waiting for a later turn */
};

OscEcho *osc_echo_create(const Destinations *destinations, Error *error) {
    OscEcho *echo = memory_alloc(sizeof *echo);
    if (audience_open(&echo->audience, destinations, error)) return echo;
    osc_echo_destroy(echo);
    return NULL;
}

void osc_echo_destroy(OscEcho *echo) {
    if (echo) audience_close(&echo->audience);
    free(echo);
}

/* As floats, since a controller may send back a whole number as one. */
static uint64_t hash_of(const Message *message) {
    uint64_t hash = hash_text(HASH_START, message->address);
    for (int i = 0; i < message->count; i++) {
        Argument argument = message->arguments[i];
        float as_sent = (float)fmin(fmax(argument.number, -1e30), 1e30);
        hash = argument.string ? hash_text(hash, argument.string) : hash_bytes(hash, &as_sent, sizeof as_sent);
    }
    return hash;
}

/* The address's own place, or else the one that it would take. */
static Sent *place_of(OscEcho *echo, uint64_t key) {
    Sent *sent = &echo->table[key % TABLE_SIZE];
    for (unsigned i = 1; i < PROBES_MAX && sent->address && sent->address != key; i++)
        sent = &echo->table[(key + i) % TABLE_SIZE];
    return sent;
}

static void send_if_new(OscEcho *echo, const char *address, const Told *told) {
    Argument arguments[VECTOR_MAX];
    int count = (int)strlen(told->types);
    for (int i = 0; i < count; i++)
        arguments[i] = (Argument){told->types[i] == 's' ? told->text : NULL, told->numbers[i]};
    Message message = {address, count, arguments};
    uint64_t key = hash_text(HASH_START, address), hash = hash_of(&message);
    Sent *sent = place_of(echo, key);
    if (sent->address != key) *sent = (Sent){.address = key};
    if (sent->value == hash) return;
    if (echo->burst_left == 0 || echo->desk->now_s < sent->touch.held_until_s) {
        echo->has_more = true;
        return;
    }
    echo->burst_left--;
    sent->value = hash;
    mirrors_note_echo(&echo->mirrors, hash, echo->desk->now_s);
    osc_send(audience_outlet(&echo->audience), address, told_as_message(told));
}

static void echo_value(Ref ref, void *context) {
    OscEcho *echo = context;
    if (!param_is_knob(ref.param) || param_is_of_a_cue(ref.param)) return;
    Space space = patch_space(echo->desk->patch);
    Address address = space_address(&space, ref);
    Told told = told_of(echo->desk, ref, STYLE_PLAIN);
    send_if_new(echo, address.chars, &told);
    if (!param_has_fader(ref.param)) return;
    told = told_of(echo->desk, ref, STYLE_TYPED);
    if (ref.param->type == TYPE_CHOICE) told = (Told){.numbers = {patch_number(echo->desk->patch, ref)}, .types = "f"};
    for (int i = 0; told.types[i]; i++) {
        told.types[i] = 'f';
        told.numbers[i] = param_to_fader(ref.param, told.numbers[i]);
    }
    char norm[sizeof address + sizeof "/norm"];
    snprintf(norm, sizeof norm, "/norm%s", address.chars);
    send_if_new(echo, norm, &told);
}

void osc_echo_run(OscEcho *echo, const Desk *desk) {
    if (echo->audience.count == 0 || desk->now_s < echo->next_s || desk->revision == echo->revision) return;
    echo->desk = desk;
    echo->burst_left = BURST_MAX;
    echo->has_more = false;
    echo->next_s = desk->now_s + INTERVAL_S;
    const Patch *patch = desk->patch;
    listing_visit(patch, echo_value, echo);
    for (int map = 0; map < patch->texts.map_count; map++) {
        const char *from = patch->texts.maps[map].from;
        double shown = controls_feedback(patch, map);
        if (!isnan(shown) && from[0] && !text_starts_with(from, "/midi/") && !patch_ref(patch, from).param)
            send_if_new(echo, from, &(Told){.numbers = {shown}, .types = "f"});
    }
    if (!echo->has_more) echo->revision = desk->revision;
}

bool osc_echo_is_reflection(OscEcho *echo, const Message *message, const Peer *sender, double now_s) {
    if (echo->audience.count == 0 || sender->length == 0) return false;
    uint64_t key = hash_text(HASH_START, message->address);
    Sent *sent = place_of(echo, key);
    return sent->address == key && mirrors_is_reflection(&echo->mirrors, &sent->touch, hash_of(message), sender, now_s);
}
