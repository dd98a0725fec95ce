/* MIDI devices, through RtMidi on every system that it offers. A thread of its own connects them as they come. */
#pragma once

#include "base/text.h"
#include "io/midi/message.h"
#include "io/midi/selection.h"

typedef struct MidiPorts MidiPorts;

/* Opens the ports nacci-in and nacci-out for others to connect to. With no `inputs` it listens to every device; it
 * plays only to the `outputs`, and gives feedback only to those in `feedback`. The name `none` matches nothing. The
 * names must outlive the ports. */
MidiPorts *midi_ports_create(MidiNames inputs, MidiNames outputs, MidiNames feedback);
/* Returns false if they could not be closed. */
bool midi_ports_destroy(MidiPorts *ports);

/* Notes that nacci sent itself are left out. [control thread] */
bool midi_ports_receive(MidiPorts *ports, MidiMessage *message);
/* [any thread] */
void midi_ports_send(MidiPorts *ports, const MidiMessage *message);
void midi_ports_feed_back(MidiPorts *ports, const MidiMessage *message);
/* Returns how many times a device has been connected for feedback. */
unsigned midi_ports_feedback_connections(MidiPorts *ports);
int midi_ports_connected(MidiPorts *ports);
