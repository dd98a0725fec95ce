#include "io/midi/returns.h"

#include <stddef.h>

/* This is longer than a note takes out and back through a DAW with large buffers. */
static const double RETURN_S = 0.25;

_Static_assert(MIDI_PORT_MAX <= 64, "returned_by has a bit for each port");

static bool is_note(const MidiMessage *message) {
    int kind = message->bytes[0] & 0xf0;
    return message->count == 3 && (kind == MIDI_NOTE_ON || kind == MIDI_NOTE_OFF);
}

static int channel_of(const MidiMessage *message) {
    return message->bytes[0] & 0x0f;
}

/* A note's end may come back in either of its two forms. */
static int velocity_of(const MidiMessage *message) {
    return (message->bytes[0] & 0xf0) == MIDI_NOTE_ON ? message->bytes[2] : 0;
}

void midi_returns_note_sent(MidiReturns *returns, const MidiMessage *message) {
    if (is_note(message)) returns->sent[returns->count++ % SENT_NOTES_KEPT] = (SentNote){.message = *message};
}

bool midi_returns_is_own(MidiReturns *returns, const MidiMessage *message) {
    if (!is_note(message)) return false;
    uint64_t port = UINT64_C(1) << message->port;
    const SentNote *before = NULL;
    for (uint64_t i = returns->count > SENT_NOTES_KEPT ? returns->count - SENT_NOTES_KEPT : 0; i < returns->count;
         i++) {
        SentNote *sent = &returns->sent[i % SENT_NOTES_KEPT];
        if (channel_of(&sent->message) != channel_of(message)) continue;
        if (!(sent->returned_by & port) && message->time_s - sent->message.time_s < RETURN_S &&
            sent->message.bytes[1] == message->bytes[1] && velocity_of(&sent->message) == velocity_of(message)) {
            sent->returned_by |= port;
            return !before || before->returned_by & port;
        }
        before = sent;
    }
    return false;
}
