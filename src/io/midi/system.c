#include "io/midi/system.h"

#include "base/log.h"
#include "base/memory.h"
#include "io/audio/jack_watch.h"

#include <stdlib.h>
#include <string.h>

int midi_systems(enum RtMidiApi systems[MIDI_SYSTEM_MAX]) {
    int count = rtmidi_get_compiled_api(systems, MIDI_SYSTEM_MAX);
    return count > 0 ? count : 0;
}

bool midi_system_is_up(enum RtMidiApi system) {
    return system == RTMIDI_API_UNIX_JACK ? jack_watch_connect() : system != RTMIDI_API_RTMIDI_DUMMY;
}

RtMidiPtr midi_client_open(enum RtMidiApi system, const char *name, bool is_input) {
    enum { UNUSED_QUEUE_LENGTH = 16 };
    log_hush();
    RtMidiPtr client = is_input ? rtmidi_in_create(system, name, UNUSED_QUEUE_LENGTH) : rtmidi_out_create(system, name);
    log_unhush();
    if (client->ok) return client;
    midi_client_close(client, is_input);
    return NULL;
}

void midi_client_close(RtMidiPtr client, bool is_input) {
    if (!client) return;
    if (is_input)
        rtmidi_in_free(client);
    else
        rtmidi_out_free(client);
}

static bool read_name(RtMidiPtr client, unsigned number, char name[MIDI_NAME_BYTES]) {
    name[0] = '\0';
    rtmidi_get_port_name(client, number, name, &(int){MIDI_NAME_BYTES});
    return name[0] != '\0';
}

void midi_client_list(RtMidiPtr client, enum RtMidiApi system, MidiList *list) {
    list->has_sequencer |= system == RTMIDI_API_LINUX_ALSA;
    for (unsigned i = 0, count = rtmidi_get_port_count(client); i < count && list->count < MIDI_LIST_MAX; i++) {
        MidiPort *port = &list->at[list->count];
        *port = (MidiPort){.is_jack = system == RTMIDI_API_UNIX_JACK};
        if (!read_name(client, i, port->name)) continue;
        if (port->is_jack && midi_name_hides_owner(port->name))
            jack_watch_port_alias(port->name, port->alias, sizeof port->alias);
        list->count++;
    }
}

int midi_client_find(RtMidiPtr client, const char *name) {
    char found[MIDI_NAME_BYTES];
    for (unsigned i = 0, count = rtmidi_get_port_count(client); i < count; i++)
        if (read_name(client, i, found) && strcmp(found, name) == 0) return (int)i;
    return -1;
}

static int visit_direction(bool is_input, MidiVisitor visit, void *context) {
    enum RtMidiApi systems[MIDI_SYSTEM_MAX];
    const char *system_names[MIDI_LIST_MAX] = {NULL};
    MidiList *list = memory_alloc(sizeof *list);
    int answered = 0;
    for (int i = 0, count = midi_systems(systems); i < count; i++) {
        RtMidiPtr client = midi_system_is_up(systems[i]) ? midi_client_open(systems[i], "nacci-list", is_input) : NULL;
        if (!client) continue;
        int first = list->count;
        midi_client_list(client, systems[i], list);
        for (int port = first; port < list->count; port++) system_names[port] = rtmidi_api_display_name(systems[i]);
        midi_client_close(client, is_input);
        answered++;
    }
    for (int i = 0; i < list->count; i++)
        if (!midi_is_copy(list, &list->at[i])) visit(&list->at[i], system_names[i], is_input, context);
    free(list);
    return answered;
}

int midi_visit_devices(MidiVisitor visit, void *context) {
    int answered = visit_direction(true, visit, context);
    visit_direction(false, visit, context);
    return answered;
}
