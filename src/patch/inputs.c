#include "patch/inputs.h"

#include "base/hash.h"
#include "base/number.h"
#include "param/pattern.h"
#include "patch/controls.h"
#include "patch/maps.h"
#include "patch/session.h"

#include <math.h>

static const double PULSE_S = 0.05;

/* Which of a message's numbers a map from `from` reads, or -1. */
static int argument_for(const char *pattern, const char *from) {
    if (pattern_matches(pattern, from)) return 0;
    const char *last = strrchr(from, '/');
    if (!last || strlen(last) != 2 || !strchr("xyzw", last[1])) return -1;
    char whole[TEXT_BYTES];
    snprintf(whole, sizeof whole, "%.*s", (int)(last - from), from);
    return pattern_matches(pattern, whole) ? (int)strcspn("xyzw", last + 1) : -1;
}

bool inputs_give_to_maps(Session *session, const char *pattern, const double *numbers, int count) {
    bool is_heard = false;
    /* A control may load another patch, whose maps have not heard this. */
    unsigned loads = session->loads;
    for (int map = 0; loads == session->loads && map < session->patch->texts.map_count; map++) {
        Patch *patch = session->patch;
        const char *from = patch->texts.maps[map].from;
        int argument = from[0] ? argument_for(pattern, from) : -1;
        if (argument < 0 || argument >= count || !isfinite(numbers[argument])) continue;
        is_heard = true;
        if (maps_is_control(patch, map)) {
            if (!session->replaying) controls_move(session, map, numbers[argument]);
        } else if (patch->values.maps[map].received != numbers[argument]) {
            patch->values.maps[map].received = numbers[argument];
            Ref own = patch_ref(patch, from);
            if (!own.param || own.param->type == TYPE_INPUT)
                session_note(session, from, "%s", number_format(numbers[argument]).chars);
        }
    }
    return is_heard;
}

static int index_of(const Inputs *inputs, uint64_t hash) {
    int index = 0;
    while (index < inputs->count && inputs->hashes[index] != hash) index++;
    return index;
}

const Received *inputs_find(const Inputs *inputs, const char *address) {
    int index = index_of(inputs, hash_text(HASH_START, address));
    return index < inputs->count ? &inputs->heard[index] : NULL;
}

Received *inputs_remember(Inputs *inputs, const char *address, double number) {
    uint64_t hash = hash_text(HASH_START, address);
    int index = index_of(inputs, hash);
    if (index == inputs->count) {
        bool is_foreign = !text_starts_with(address, "/midi/") && !text_starts_with(address, "/audio/");
        if (index == INPUT_MAX || (is_foreign && inputs->foreign_count == FOREIGN_INPUT_MAX) ||
            !text_copy(inputs->heard[index].address.chars, sizeof(Address), address)) {
            inputs->refused++;
            return NULL;
        }
        inputs->hashes[inputs->count++] = hash;
        inputs->foreign_count += is_foreign;
    }
    inputs->heard[index].value = number;
    return &inputs->heard[index];
}

bool inputs_receive(Session *session, const char *address, double number) {
    inputs_remember(&session->inputs, address, number);
    if (session->inputs.pass_on) session->inputs.pass_on(address, number, session->inputs.context);
    return learn_offer(session, address, number) || inputs_give_to_maps(session, address, &number, 1);
}

static void schedule_fall(Inputs *inputs, const char *address, double falls_s) {
    int index = 0;
    while (index < inputs->pulse_count && strcmp(inputs->pulses[index].address.chars, address) != 0) index++;
    if (index == PULSE_MAX) return;
    if (index == inputs->pulse_count) inputs->pulse_count++;
    text_copy(inputs->pulses[index].address.chars, sizeof(Address), address);
    inputs->pulses[index].falls_s = falls_s;
}

bool inputs_pulse(Session *session, const char *address) {
    bool is_remembered = inputs_remember(&session->inputs, address, 1) != NULL;
    bool is_mapped = inputs_give_to_maps(session, address, &(double){1}, 1);
    if (is_remembered || is_mapped) schedule_fall(&session->inputs, address, fmax(session->now_s, 0) + PULSE_S);
    return is_mapped;
}

void inputs_tick(Session *session) {
    Inputs *inputs = &session->inputs;
    for (int i = inputs->pulse_count - 1; i >= 0; i--) {
        if (inputs->pulses[i].falls_s > session->now_s) continue;
        Address address = inputs->pulses[i].address;
        inputs->pulses[i] = inputs->pulses[--inputs->pulse_count];
        if (inputs_find(inputs, address.chars)) inputs_remember(inputs, address.chars, 0);
        inputs_give_to_maps(session, address.chars, &(double){0}, 1);
    }
}
