/* Which MIDI ports to use. Bridges list each port of ALSA's sequencer again in JACK, so one device can have several
 * ports, of which only one may be used. This works on names alone. */
#pragma once

#include <stdbool.h>

enum { MIDI_NAME_BYTES = 256, MIDI_LIST_MAX = 256 };

/* Parts of names, as the user gave them. */
typedef struct {
    const char *const *at;
    int count;
} MidiNames;

typedef struct {
    char name[MIDI_NAME_BYTES];
    char alias[MIDI_NAME_BYTES]; /* JACK's other name for it, where `name` hides whose it is; otherwise empty */
    bool is_jack;
} MidiPort;

/* The ports of every system, in one direction. */
typedef struct {
    MidiPort at[MIDI_LIST_MAX];
    int count;
    bool has_sequencer; /* ALSA's sequencer answered, whether or not it has ports. */
} MidiList;

/* Returns whether only an alias can tell whose port this is. */
bool midi_name_hides_owner(const char *jack_name);
/* Returns whether the same device is listed in a more direct way too. */
bool midi_is_copy(const MidiList *list, const MidiPort *port);
bool midi_name_matches(const MidiPort *port, const char *name);

/* With no names, every input is chosen but the loop-back ports. */
bool midi_chooses_input(const MidiList *list, const MidiPort *port, MidiNames inputs, MidiNames outputs);
bool midi_chooses_output(const MidiList *list, const MidiPort *port, MidiNames outputs);
/* Returns whether the user has asked for a port that brings nacci's own notes back. */
bool midi_is_asked_loop(const MidiPort *port, MidiNames inputs);
