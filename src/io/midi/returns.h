/* Recognises nacci's own notes when a cable, a synth's soft thru or a DAW's monitoring sends them back. One thread at a
 * time. */
#pragma once

#include "io/midi/message.h"

#include <stdbool.h>

enum { SENT_NOTES_KEPT = 512 };

typedef struct {
    MidiMessage message;
    uint64_t returned_by; /* a bit for each port */
} SentNote;

/* Starts zeroed. */
typedef struct {
    SentNote sent[SENT_NOTES_KEPT];
    uint64_t count;
} MidiReturns;

void midi_returns_note_sent(MidiReturns *returns, const MidiMessage *message);
/* A note counts as nacci's own if it was just sent, and the one before it on its channel came back the same way. So a
 * player who happens to hit the same note is still heard. */
bool midi_returns_is_own(MidiReturns *returns, const MidiMessage *message);
