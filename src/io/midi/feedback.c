#include "io/midi/feedback.h"

#include "base/memory.h"
#include "control/controls.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double INTERVAL_S = 1.0 / 30, ECHO_S = 0.12, TRAVEL_S = 0.4;
/* A motor must not pull against the hand that is moving it. */
static const double HELD_S = 0.3;
/* A Mackie encoder's ring is the control 32 higher, and shows a bar of 1 to 11 lights. */
enum { MACKIE_FIRST = 16, MACKIE_COUNT = 8, MACKIE_RING_OFFSET = 32, MACKIE_BAR = 0x21, MACKIE_STEPS = 10 };

static FedControl control_at(const char *address) {
    static const struct {
        const char *name;
        ControlKind kind;
        int most;
    } KINDS[] = {{"/cc/", CONTROL_CC, MIDI_TOP},
                 {"/cc14/", CONTROL_CC14, MIDI_FINE_OFFSET - 1},
                 {"/nrpn/", CONTROL_NRPN, MIDI_WIDE_TOP},
                 {"/note/", CONTROL_NOTE, MIDI_TOP},
                 {"/bend", CONTROL_BEND, 0}};
    char *rest = NULL;
    long channel = text_starts_with(address, "/midi/") ? strtol(address + strlen("/midi/"), &rest, 10) : 0;
    for (int i = 0; channel >= 1 && channel <= MIDI_CHANNELS && i < COUNT_OF(KINDS); i++) {
        if (!text_starts_with(rest, KINDS[i].name)) continue;
        long number = strtol(rest + strlen(KINDS[i].name), NULL, 10);
        if (number >= 0 && number <= KINDS[i].most)
            return (FedControl){KINDS[i].kind, (int)channel - 1,    (int)number,
                                .shown = -1,   .sent_s = -INFINITY, .heard_s = -INFINITY};
    }
    return (FedControl){CONTROL_NONE};
}

static void send(MidiFeedback *feedback, int status, int first, int second, double now_s) {
    MidiMessage message = {{(uint8_t)status, (uint8_t)first, (uint8_t)second}, 3, now_s};
    feedback->sent[feedback->sent_count++ % FEEDBACK_SENT_KEPT] = message;
    feedback->send(&message, feedback->context);
}

static void show(MidiFeedback *feedback, const FedControl *control, int number, double now_s) {
    int change = MIDI_CONTROL | control->channel, coarse = control->shown >> 7, fine = control->shown & MIDI_TOP;
    if (control->kind == CONTROL_CC) send(feedback, change, number, control->shown, now_s);
    if (control->kind == CONTROL_NOTE) send(feedback, MIDI_NOTE_ON | control->channel, number, control->shown, now_s);
    if (control->kind == CONTROL_BEND) send(feedback, MIDI_BEND | control->channel, fine, coarse, now_s);
    if (control->kind == CONTROL_NRPN) {
        send(feedback, change, MIDI_NRPN_COARSE, number >> 7, now_s);
        send(feedback, change, MIDI_NRPN_FINE, number & MIDI_TOP, now_s);
        number = MIDI_DATA_ENTRY;
    }
    if (control->kind != CONTROL_CC14 && control->kind != CONTROL_NRPN) return;
    send(feedback, change, number, coarse, now_s);
    send(feedback, change, number + MIDI_FINE_OFFSET, fine, now_s);
}

static int top_of(const FedControl *control) {
    return control->kind == CONTROL_CC || control->kind == CONTROL_NOTE ? MIDI_TOP : MIDI_WIDE_TOP;
}

static void follow_knob(MidiFeedback *feedback, FedControl *control, MapMode mode, double share, double now_s) {
    bool is_ring =
        mode == MAP_ENCODER_SIGNED && control->number >= MACKIE_FIRST && control->number < MACKIE_FIRST + MACKIE_COUNT;
    int wanted = is_ring ? MACKIE_BAR + (int)lround(share * MACKIE_STEPS) : (int)lround(share * top_of(control));
    control->is_absolute = (mode == MAP_KNOB || mode == MAP_PICKUP) && control->kind != CONTROL_NOTE;
    if (wanted == control->shown || (control->is_absolute && now_s - control->heard_s < HELD_S)) return;
    if (now_s - control->sent_s > TRAVEL_S) control->travels_from = control->shown;
    control->shown = wanted;
    control->sent_s = now_s;
    show(feedback, control, control->number + (is_ring ? MACKIE_RING_OFFSET : 0), now_s);
}

void midi_feedback_run(MidiFeedback *feedback, const Patch *patch, double now_s) {
    if (now_s < feedback->next_s) return;
    feedback->next_s = now_s + INTERVAL_S;
    for (int map = 0; map < MAP_MAX; map++) {
        FedControl *control = &feedback->controls[map];
        FedControl named = control_at(map < patch->texts.map_count ? patch->texts.maps[map].from : "");
        if (named.kind != control->kind || named.channel != control->channel || named.number != control->number)
            *control = named;
        double share = control->kind == CONTROL_NONE ? NAN : controls_share(patch, map);
        if (!isnan(share)) follow_knob(feedback, control, (MapMode)patch->values.maps[map].mode, share, now_s);
    }
}

void midi_feedback_forget(MidiFeedback *feedback) {
    memset(feedback->controls, 0, sizeof feedback->controls);
}

/* Each message that was sent accounts for one that comes back. */
static bool is_echo(MidiFeedback *feedback, const MidiMessage *message) {
    for (unsigned back = 1; back <= FEEDBACK_SENT_KEPT && back <= feedback->sent_count; back++) {
        MidiMessage *sent = &feedback->sent[(feedback->sent_count - back) % FEEDBACK_SENT_KEPT];
        if (message->time_s - sent->time_s > ECHO_S) break;
        if (sent->count == 0 || memcmp(sent->bytes, message->bytes, sizeof sent->bytes) != 0) continue;
        sent->count = 0;
        return true;
    }
    return false;
}

static bool comes_from(const FedControl *control, const MidiMessage *message) {
    int kind = message->bytes[0] & 0xf0, number = message->bytes[1];
    if ((message->bytes[0] & 0x0f) != control->channel) return false;
    switch (control->kind) {
    case CONTROL_CC:
    case CONTROL_CC14: return kind == MIDI_CONTROL && number == control->number;
    case CONTROL_NRPN:
        return kind == MIDI_CONTROL && number == MIDI_NRPN_FINE && message->bytes[2] == (control->number & MIDI_TOP);
    case CONTROL_BEND: return kind == MIDI_BEND;
    case CONTROL_NOTE: return (kind == MIDI_NOTE_ON || kind == MIDI_NOTE_OFF) && number == control->number;
    default: return false;
    }
}

/* Returns the control's place if this one message tells it, and otherwise -1. */
static int place_in(const FedControl *control, const MidiMessage *message) {
    if (!control->is_absolute) return -1;
    return control->kind == CONTROL_CC     ? message->bytes[2]
           : control->kind == CONTROL_BEND ? midi_wide_value(message)
                                           : -1;
}

static bool is_on_its_way(const FedControl *control, int place, double now_s) {
    if (place < 0 || now_s - control->sent_s > TRAVEL_S) return false;
    int slack = top_of(control) / 100;
    return control->travels_from < 0 || (place >= fmin(control->travels_from, control->shown) - slack &&
                                         place <= fmax(control->travels_from, control->shown) + slack);
}

bool midi_feedback_is_own(MidiFeedback *feedback, const MidiMessage *message) {
    if (message->count != 3) return false;
    if (is_echo(feedback, message)) return true;
    for (FedControl *control = feedback->controls; control < feedback->controls + MAP_MAX; control++) {
        if (!comes_from(control, message)) continue;
        if (is_on_its_way(control, place_in(control, message), message->time_s)) return true;
        /* A pad may have changed its own light, so what is not known is sent again. */
        control->shown = place_in(control, message);
        control->heard_s = message->time_s;
        control->sent_s = -INFINITY;
    }
    return false;
}
