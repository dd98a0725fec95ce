#include "control/routing.h"

#include "base/number.h"
#include "control/controls.h"
#include "control/learn.h"
#include "param/pattern.h"
#include "patch/maps.h"

#include <math.h>
#include <string.h>

static const double PULSE_S = 0.05;

/* Returns the index of the argument that a map from `from` reads in a message to `pattern`, or -1. */
static int argument_for(const char *pattern, const char *from) {
    if (pattern_matches(pattern, from)) return 0;
    const char *last = strrchr(from, '/');
    if (!last || strlen(last) != 2 || !strchr("xyzw", last[1])) return -1;
    char whole[TEXT_BYTES];
    snprintf(whole, sizeof whole, "%.*s", (int)(last - from), from);
    return pattern_matches(pattern, whole) ? (int)strcspn("xyzw", last + 1) : -1;
}

bool routing_give_to_maps(Session *session, const char *pattern, const double *numbers, int count) {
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

bool routing_receive(Session *session, const char *address, double number) {
    inputs_remember(&session->inputs, address, number);
    if (session->inputs.pass_on) session->inputs.pass_on(address, number, session->inputs.context);
    if (learn_offer(session, address, number)) return true;
    return routing_give_to_maps(session, address, &number, 1);
}

static void schedule_fall(Inputs *inputs, const char *address, double falls_s) {
    int index = 0;
    while (index < inputs->pulse_count && strcmp(inputs->pulses[index].address.chars, address) != 0) index++;
    if (index == PULSE_MAX) return;
    if (index == inputs->pulse_count) inputs->pulse_count++;
    text_copy(inputs->pulses[index].address.chars, sizeof(Address), address);
    inputs->pulses[index].falls_s = falls_s;
}

bool routing_pulse(Session *session, const char *address) {
    bool is_remembered = inputs_remember(&session->inputs, address, 1) != NULL;
    bool is_mapped = routing_give_to_maps(session, address, &(double){1}, 1);
    if (is_remembered || is_mapped) schedule_fall(&session->inputs, address, fmax(session->now_s, 0) + PULSE_S);
    return is_mapped;
}

void routing_tick(Session *session) {
    Inputs *inputs = &session->inputs;
    for (int i = inputs->pulse_count - 1; i >= 0; i--) {
        if (inputs->pulses[i].falls_s > session->now_s) continue;
        Address address = inputs->pulses[i].address;
        inputs->pulses[i] = inputs->pulses[--inputs->pulse_count];
        if (inputs_find(inputs, address.chars)) inputs_remember(inputs, address.chars, 0);
        routing_give_to_maps(session, address.chars, &(double){0}, 1);
    }
}
