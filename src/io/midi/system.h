/* One of RtMidi's systems, such as ALSA or JACK, with the traps of its C interface covered. */
#pragma once

#include <rtmidi_c.h>

enum { MIDI_SYSTEM_MAX = RTMIDI_API_NUM, MIDI_NAME_BYTES = 256, MIDI_LIST_MAX = 64 };

typedef struct {
    char at[MIDI_LIST_MAX][MIDI_NAME_BYTES];
    int count;
} MidiList;

/* Those that were compiled in. Returns their count. */
int midi_systems(enum RtMidiApi systems[MIDI_SYSTEM_MAX]);
/* False for JACK unless its server is running. */
bool midi_system_is_up(enum RtMidiApi system);

/* NULL if the system is not there. */
RtMidiPtr midi_client_open(enum RtMidiApi system, const char *name, bool is_input);
void midi_client_close(RtMidiPtr client, bool is_input);
/* The ports that the client could connect to, by their numbers. */
void midi_client_list(RtMidiPtr client, MidiList *list);
