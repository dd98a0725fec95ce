/* MIDI devices, through RtMidi on every system that it offers. A thread of its own connects them as they come. */
#pragma once

#include "base/text.h"
#include "io/midi/message.h"

typedef struct MidiPorts MidiPorts;

/* Parts of names, which must outlive the ports. */
typedef struct {
    const char *const *at;
    int count;
} MidiNames;

/* Opens the ports nacci-in and nacci-out for others to connect to. With no `inputs` it listens to every device; it
 * plays only to the `outputs`. The name `none` matches nothing. */
MidiPorts *midi_ports_create(MidiNames inputs, MidiNames outputs);
/* False if they could not be closed. */
bool midi_ports_destroy(MidiPorts *ports);

/* [one thread] */
bool midi_ports_receive(MidiPorts *ports, MidiMessage *message);
/* [any thread] */
void midi_ports_send(MidiPorts *ports, const MidiMessage *message);
int midi_ports_connected(MidiPorts *ports);

typedef void (*MidiVisitor)(const char *name, const char *system, bool is_input, void *context);
/* Returns how many systems, such as ALSA and JACK, answered. */
int midi_visit_devices(MidiVisitor visit, void *context);
