/* One of RtMidi's systems, such as ALSA or JACK, with the pitfalls of its C interface worked round. */
#pragma once

#include "io/midi/selection.h"

#include <rtmidi_c.h>

enum { MIDI_SYSTEM_MAX = RTMIDI_API_NUM };

/* Lists the systems that RtMidi was built with, and returns their count. */
int midi_systems(enum RtMidiApi systems[MIDI_SYSTEM_MAX]);
/* Returns false for JACK unless its server is running. */
bool midi_system_is_up(enum RtMidiApi system);

/* Returns NULL if the system is not there. */
RtMidiPtr midi_client_open(enum RtMidiApi system, const char *name, bool is_input);
void midi_client_close(RtMidiPtr client, bool is_input);
/* Adds the ports that the client could connect to. */
void midi_client_list(RtMidiPtr client, enum RtMidiApi system, MidiList *list);
/* The number by which this client knows the port, or -1. */
int midi_client_find(RtMidiPtr client, const char *name);

typedef void (*MidiVisitor)(const MidiPort *port, const char *system, bool is_input, void *context);
/* Visits each device once. Returns how many systems, such as ALSA and JACK, answered. */
int midi_visit_devices(MidiVisitor visit, void *context);
