#include "io/midi/decode.h"

#include "base/log.h"
#include "control/dispatch.h"
#include "control/routing.h"

#include <string.h>

enum { MIDDLE_C = 60, NO_NUMBER = -1 };
/* A Mackie fader sends this note, or one of the next eight, when it is touched. */
enum { FIRST_TOUCH_NOTE = 104, TOUCH_NOTES = 9 };
/* The two bytes may fall in different periods of JACK, or different packets of Bluetooth. */
static const double FINE_WAIT_S = 0.03;

static bool give(Session *session, int channel, const char *kind, int number, double value) {
    Address address;
    snprintf(address.chars, sizeof address.chars, number == NO_NUMBER ? "/midi/%d/%s" : "/midi/%d/%s/%d", channel + 1,
             kind, number);
    return routing_receive(session, address.chars, value);
}

static void give_wide(MidiDecoder *decoder, Session *session, int channel, int pair, int fine) {
    WideControl *control = &decoder->controls[channel][pair];
    decoder->waiting_count -= control->is_waiting;
    control->is_waiting = false;
    double value = (double)(control->coarse << 7 | fine) / MIDI_WIDE_TOP;
    const Nrpn *nrpn = &decoder->nrpns[channel];
    if (pair == MIDI_DATA_ENTRY && nrpn->is_chosen)
        give(session, channel, "nrpn", nrpn->coarse << 7 | nrpn->fine, value);
    give(session, channel, "cc14", pair, value);
}

/* Data that is still held back belongs to the parameter before. Both bytes at their top choose none. */
static void choose_parameter(MidiDecoder *decoder, Session *session, int channel, int number, uint8_t value) {
    if (decoder->controls[channel][MIDI_DATA_ENTRY].is_waiting)
        give_wide(decoder, session, channel, MIDI_DATA_ENTRY, 0);
    Nrpn *nrpn = &decoder->nrpns[channel];
    if (number == MIDI_NRPN_COARSE) nrpn->coarse = value;
    if (number == MIDI_NRPN_FINE) nrpn->fine = value;
    nrpn->is_chosen = number <= MIDI_NRPN_COARSE && (nrpn->coarse & nrpn->fine) != MIDI_TOP;
}

/* The coarse byte comes first, and alone it means a fine byte of 0. From a control that sends both it is held back for
 * a moment, or the value would dip between the two. */
static void decode_control(MidiDecoder *decoder, Session *session, int channel, const MidiMessage *message) {
    int number = message->bytes[1], pair = number % WIDE_CONTROLS;
    uint8_t value = message->bytes[2];
    give(session, channel, "cc", number, (double)value / MIDI_TOP);
    if (number >= MIDI_NRPN_FINE && number <= MIDI_RPN_COARSE)
        choose_parameter(decoder, session, channel, number, value);
    if (number >= 2 * WIDE_CONTROLS) return;
    WideControl *control = &decoder->controls[channel][pair];
    if (number >= WIDE_CONTROLS) {
        control->has_fine = true;
        give_wide(decoder, session, channel, pair, value);
        return;
    }
    if (control->is_waiting) give_wide(decoder, session, channel, pair, 0);
    control->coarse = value;
    control->since_s = message->time_s;
    control->is_waiting = control->has_fine;
    decoder->waiting_count += control->is_waiting;
    if (!control->is_waiting) give_wide(decoder, session, channel, pair, 0);
}

void midi_decode_tick(MidiDecoder *decoder, Session *session, double now_s) {
    for (int channel = 0; decoder->waiting_count > 0 && channel < MIDI_CHANNELS; channel++) {
        for (int pair = 0; pair < WIDE_CONTROLS; pair++) {
            const WideControl *control = &decoder->controls[channel][pair];
            if (control->is_waiting && now_s - control->since_s > FINE_WAIT_S)
                give_wide(decoder, session, channel, pair, 0);
        }
    }
}

static bool is_touch_of_mapped_fader(const Patch *patch, int note) {
    if (note < FIRST_TOUCH_NOTE || note >= FIRST_TOUCH_NOTE + TOUCH_NOTES) return false;
    Address fader;
    snprintf(fader.chars, sizeof fader.chars, "/midi/%d/bend", note - FIRST_TOUCH_NOTE + 1);
    for (int map = 0; map < patch->texts.map_count; map++)
        if (strcmp(patch->texts.maps[map].from, fader.chars) == 0) return true;
    return false;
}

static void decode_note(Session *session, int channel, int note, int velocity) {
    bool is_mapped = give(session, channel, "note", note, (double)velocity / MIDI_TOP);
    if (!is_mapped && velocity > 0 && session->patch->values.setup.keyboard == channel + 1 &&
        !is_touch_of_mapped_fader(session->patch, note))
        patch_set_at(session->patch, "/music/transpose", note - MIDDLE_C);
}

static void decode_program(Session *session, int channel, int program) {
    static const char *const ADDRESSES[] = {NULL, "/cue/go", "/scene/name", "/snapshot/recall"};
    ProgramUse use = (ProgramUse)session->patch->values.setup.program;
    if (give(session, channel, "program", NO_NUMBER, program) || use == PROGRAM_OFF ||
        (use == PROGRAM_CUE && !session->cues.set))
        return;
    Error error;
    Message message = {ADDRESSES[use], 1, &(Argument){NULL, program + (use != PROGRAM_SCENE)}};
    if (dispatch_message(session, &message, NULL, &error) == OUTCOME_REFUSED)
        log_line("MIDI program %d: %s", program, error.message);
}

void midi_decode(MidiDecoder *decoder, Session *session, const MidiMessage *message) {
    int kind = message->bytes[0] & 0xf0, channel = message->bytes[0] & 0x0f;
    if (message->count != (kind == MIDI_PROGRAM || kind == MIDI_PRESSURE ? 2 : 3) ||
        (message->bytes[1] | message->bytes[2]) > MIDI_TOP)
        return;
    int bend = midi_wide_value(message) - MIDI_BEND_CENTRE;
    switch (kind) {
    case MIDI_NOTE_OFF: decode_note(session, channel, message->bytes[1], 0); break;
    case MIDI_NOTE_ON: decode_note(session, channel, message->bytes[1], message->bytes[2]); break;
    case MIDI_CONTROL: decode_control(decoder, session, channel, message); break;
    case MIDI_PROGRAM: decode_program(session, channel, message->bytes[1]); break;
    case MIDI_AFTERTOUCH:
        give(session, channel, "aftertouch", message->bytes[1], (double)message->bytes[2] / MIDI_TOP);
        break;
    case MIDI_PRESSURE: give(session, channel, "pressure", NO_NUMBER, (double)message->bytes[1] / MIDI_TOP); break;
    case MIDI_BEND: give(session, channel, "bend", NO_NUMBER, (double)bend / (MIDI_BEND_CENTRE - (bend > 0))); break;
    default: break;
    }
}
