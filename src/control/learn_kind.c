#include "control/learn_kind.h"

#include "param/pattern.h"
#include "patch/assign.h"
#include "patch/maps.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DETECTION_MESSAGES = 4, LOW_BITS_OFFSET = 32, SLOW_TURN_CLICKS = 7 };
/* A finger that rests on a fader moves it within this time. */
static const double TOUCH_S = 3;

static bool is_midi(const char *address) {
    return text_starts_with(address, "/midi/");
}

void learn_kind_begin(Session *session, int map, double number) {
    Learning *learning = &session->learning;
    const Param *target = patch_ref(session->patch, session->patch->texts.maps[map].to).param;
    bool is_continuous = target->type != TYPE_BOOLEAN && target->type != TYPE_ACTION;
    bool is_press =
        pattern_matches("/midi/*/note/*", learning->source.chars) || (is_midi(learning->source.chars) && number == 1);
    learning->last_number = learning->lowest = learning->highest = number;
    learning->messages_left = (MapMode)session->patch->values.maps[map].mode == MAP_PICKUP ? DETECTION_MESSAGES : 0;
    learning->touch_until_s = is_continuous && is_press ? session->now_s + TOUCH_S : -INFINITY;
}

bool learn_kind_was_touch(const Session *session, const char *address) {
    const Learning *learning = &session->learning;
    return learning->source.chars[0] && session->now_s < learning->touch_until_s &&
           strcmp(address, learning->source.chars) != 0 &&
           (pattern_matches("/midi/*/{bend,pressure}", address) ||
            pattern_matches("/midi/*/{cc,aftertouch,nrpn}/*", address));
}

static void change_source(Session *session, int map, const char *address) {
    if (!patch_set_map_key(session->patch, map, "from", address, &(Error){""})) return;
    text_copy(session->learning.source.chars, sizeof(Address), address);
    session->learning.touch_until_s = -INFINITY;
}

/* A 14-bit control also sends the number 32 higher. */
static void detect_wide(Session *session, int map, const char *address) {
    const char *source = session->learning.source.chars, *digits = strrchr(source, '/') + 1;
    long controller = strtol(digits, NULL, 10);
    Address low_bits, wide;
    snprintf(low_bits.chars, sizeof(Address), "%.*s%ld", (int)(digits - source), source, controller + LOW_BITS_OFFSET);
    snprintf(wide.chars, sizeof(Address), "%.*s14/%ld", (int)(digits - source - 1), source, controller);
    if (controller < LOW_BITS_OFFSET && strcmp(address, low_bits.chars) == 0) change_source(session, map, wide.chars);
}

/* Only an encoder repeats a value. */
static void detect_encoder(Session *session, int map, double number) {
    long raw = lround(127 * number);
    bool is_near_zero = (raw > 0 && raw <= SLOW_TURN_CLICKS) || raw >= 128 - SLOW_TURN_CLICKS;
    if (number == session->learning.last_number && (is_near_zero || labs(raw - 64) <= SLOW_TURN_CLICKS))
        patch_set_map_key(session->patch, map, "mode", is_near_zero ? "encoder" : "encoder64", &(Error){""});
}

static void detect_midi_kind(Session *session, int map, const char *address, double number) {
    Learning *learning = &session->learning;
    const char *source = learning->source.chars;
    /* An NRPN comes as four plain controls. */
    if (pattern_matches("/midi/*/nrpn/*", address) && pattern_matches("/midi/*/{cc,cc14}/{6,38,98,99}", source)) {
        change_source(session, map, address);
        learning->messages_left = 0;
    } else if (strcmp(address, source) == 0) {
        learning->messages_left--;
        if (pattern_matches("/midi/*/cc/*", source)) detect_encoder(session, map, number);
    } else if (pattern_matches("/midi/*/cc/*", source)) {
        detect_wide(session, map, address);
    }
}

/* Most OSC faders go from 0 to 1. The span of any other is all that it has been seen to cover. */
static void widen_span(Session *session, int map, double number) {
    Learning *learning = &session->learning;
    double low = learning->lowest = fmin(learning->lowest, number),
           high = learning->highest = fmax(learning->highest, number);
    if (low >= 0 && high <= 1) return;
    Ref in = maps_ref(map, "in");
    Limits limits = param_limits(in.param);
    /* A button sends one number for a press. */
    const double span[2] = {limits_apply(&limits, low < high ? low : fmin(low, 0)),
                            limits_apply(&limits, low < high ? high : fmax(high, 0))};
    bool grows = number == low || number == high;
    const double *before = session->patch->values.maps[map].in;
    if (grows && (span[0] != before[0] || span[1] != before[1])) patch_set_numbers(session->patch, in, span);
}

void learn_kind_hear(Session *session, const char *address, double number) {
    Learning *learning = &session->learning;
    bool is_source = strcmp(address, learning->source.chars) == 0;
    if (!is_source && learning->messages_left == 0) return;
    int map = maps_find(session->patch, learning->map.chars);
    if (map < 0 || strcmp(session->patch->texts.maps[map].from, learning->source.chars) != 0) return;
    if (learning->messages_left > 0) detect_midi_kind(session, map, address, number);
    if (!is_source) return;
    if (!is_midi(address)) widen_span(session, map, number);
    learning->last_number = number;
    learning->touch_until_s = -INFINITY;
}
