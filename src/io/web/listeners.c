#include "io/web/listeners.h"

#include "base/hash.h"
#include "base/memory.h"
#include "io/osc/values.h"
#include "io/web/frames.h"
#include "io/web/json_text.h"
#include "param/pattern.h"

#include <stdlib.h>

enum { BACKLOG_MAX_BYTES = 1 << 20 };

struct Listen {
    Address address;
    Ref ref; /* its row is NULL for an input, or while there is no such address */
    bool is_new;
    bool is_auto;  /* as the client was last told */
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

/* OSCQuery's values keep their type, so the panel is told apart from them when one becomes `auto` or stops being so. */
static void tell_if_auto_changed(Subscriber *subscriber, Listen *listen, const Patch *patch, bool was_new) {
    if (!subscriber->wants_status || !listen->ref.param || !(listen->ref.param->flags & PARAM_AUTO)) return;
    bool is_auto = slot_value(&patch->values, ref_slot(listen->ref)) == VALUE_AUTO;
    if (is_auto == listen->is_auto && !was_new) return;
    listen->is_auto = is_auto;
    json_t *data = json_pack("{sosb}", "address", json_of_text(listen->address.chars), "is_auto", is_auto);
    subscriber_tell(subscriber, "AUTO", data);
    json_decref(data);
}

void subscriber_look(Subscriber *subscriber, const Session *session) {
    for (int i = 0; i < subscriber->count; i++) {
        Listen *listen = &subscriber->listens[i];
        bool is_stale = listen->is_new || subscriber->layout != session->layout;
        if (is_stale) listen->ref = patch_ref(session->patch, listen->address.chars);
        tell_if_auto_changed(subscriber, listen, session->patch, listen->is_new);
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
