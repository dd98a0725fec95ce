/* Plays the engine's notes and clock as MIDI, at the moment when they are heard, from a thread of its own. */
#pragma once

#include "io/audio/playback.h"
#include "io/midi/ports.h"

typedef struct MidiSender MidiSender;

/* Nothing from `end_s` on is sent. */
MidiSender *midi_sender_create(MidiPorts *ports, Playback *playback, double end_s, const SetupValues *setup);
/* Ends every note, and stops the clock. It returns false if a port has hung it. */
bool midi_sender_destroy(MidiSender *sender);
/* [any thread] */
void midi_sender_set(MidiSender *sender, const SetupValues *setup);
/* Queues a message for the devices that get feedback. `sender` is a MidiSender. [one thread at a time] */
void midi_sender_feed_back(const MidiMessage *message, void *sender);
