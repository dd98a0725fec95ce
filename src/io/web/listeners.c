#include "io/web/listeners.h"

#include "base/hash.h"
#include "base/memory.h"
#include "io/osc/values.h"
#include "io/web/frames.h"
#include "param/pattern.h"

#include <stdlib.h>

enum { BACKLOG_MAX_BYTES = 1 << 20 };

struct Listen {
    Address address;
    Ref ref; /* its row is NULL for an input, or while there is no such address */
    bool is_new;
    uint64_t hash; /* of what was last sent */
};

void subscriber_free(Subscriber *subscriber) {
    free(subscriber->listens);
    text_free(&subscriber->frames);
    *subscriber = (Subscriber){0};
}

static void queue_frame(Subscriber *subscriber, bool is_text, const void *bytes, size_t size) {
    if (subscriber->frames.length > BACKLOG_MAX_BYTES) return;
    frames_append(&subscriber->frames, (WebFrame){.is_text = is_text, .bytes = bytes, .size = size});
}

static void queue_packet(const void *packet, size_t size, void *subscriber) {
    queue_frame(subscriber, false, packet, size);
}

OscOutlet subscriber_outlet(Subscriber *subscriber) {
    return (OscOutlet){queue_packet, subscriber};
}

void subscriber_tell(Subscriber *subscriber, const char *command, json_t *data) {
    json_t *message = json_pack("{sssO}", "COMMAND", command, "DATA", data);
    char *text = json_dumps(message, JSON_COMPACT | JSON_REAL_PRECISION(7));
    if (text) queue_frame(subscriber, true, text, strlen(text));
    free(text);
    json_decref(message);
}

static bool set_listening(Subscriber *subscriber, const char *address, bool listens) {
    Listen added = {.is_new = true};
    if (!address || !text_copy(added.address.chars, sizeof added.address, address) || address_is_pattern(address))
        return false;
    for (int i = subscriber->count - 1; i >= 0; i--)
        if (strcmp(subscriber->listens[i].address.chars, address) == 0)
            subscriber->listens[i] = subscriber->listens[--subscriber->count];
    if (!listens || subscriber->count == LISTEN_MAX) return !listens;
    subscriber->listens = memory_resize(subscriber->listens, ((size_t)subscriber->count + 1) * sizeof added);
    subscriber->listens[subscriber->count++] = added;
    return true;
}

bool subscriber_command(Subscriber *subscriber, const char *text, size_t size) {
    json_t *message = json_loadb(text, size, 0, NULL);
    const char *command = header_string(message, "COMMAND", "");
    bool is_status = strcmp(command, "STATUS") == 0, listens = strcmp(command, "LISTEN") == 0;
    if (is_status) subscriber->wants_status = json_is_true(json_object_get(message, "DATA"));
    bool ok = is_status || ((listens || strcmp(command, "IGNORE") == 0) &&
                            set_listening(subscriber, header_string(message, "DATA", NULL), listens));
    json_decref(message);
    return ok;
}

static bool tell_of(const Listen *listen, const Session *session, ReportedValue *reported) {
    const Received *heard = listen->ref.param ? NULL : inputs_find(&session->inputs, listen->address.chars);
    if (heard) *reported = (ReportedValue){.numbers = {heard->value}, .types = "f"};
    if (!listen->ref.param || listen->ref.param->type == TYPE_ACTION) return heard != NULL;
    *reported = reported_value_of(session, listen->ref, STYLE_TYPED);
    return true;
}

void subscriber_look(Subscriber *subscriber, const Session *session) {
    for (int i = 0; i < subscriber->count; i++) {
        Listen *listen = &subscriber->listens[i];
        bool is_stale = listen->is_new || subscriber->layout != session->layout;
        if (is_stale) listen->ref = patch_ref(session->patch, listen->address.chars);
        listen->is_new = false;
        /* Text values change only with the layout, so they need not be formatted every time. */
        const Param *param = listen->ref.param;
        ReportedValue reported;
        if ((!is_stale && param && !param_has_slots(param) && param->type != TYPE_INPUT) ||
            !tell_of(listen, session, &reported))
            continue;
        uint64_t hash = hash_bytes(hash_text(HASH_START, reported.text), reported.numbers, sizeof reported.numbers);
        if (hash != listen->hash)
            osc_send(subscriber_outlet(subscriber), listen->address.chars, reported_value_message(&reported));
        listen->hash = hash;
    }
    subscriber->layout = session->layout;
}
