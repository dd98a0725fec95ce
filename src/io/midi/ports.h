/* MIDI devices, through RtMidi on every system that it offers. A thread of its own connects them as they come. */
#pragma once

#include "base/text.h"
#include "io/midi/message.h"
#include "io/midi/selection.h"

typedef struct MidiPorts MidiPorts;

/* Opens the ports nacci-in and nacci-out for others to connect to. With no `inputs` it listens to every device; it
 * plays only to the `outputs`. The name `none` matches nothing. The names must outlive the ports. */
MidiPorts *midi_ports_create(MidiNames inputs, MidiNames outputs);
/* Returns false if they could not be closed. */
bool midi_ports_destroy(MidiPorts *ports);

/* Notes that nacci sent itself are left out. [control thread] */
bool midi_ports_receive(MidiPorts *ports, MidiMessage *message);
/* [any thread] */
void midi_ports_send(MidiPorts *ports, const MidiMessage *message);
int midi_ports_connected(MidiPorts *ports);
