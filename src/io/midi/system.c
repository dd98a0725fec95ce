#include "io/midi/system.h"

#include "base/log.h"
#include "io/jack_watch.h"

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
    if (client) (is_input ? rtmidi_in_free : rtmidi_out_free)(client);
}

void midi_client_list(RtMidiPtr client, MidiList *list) {
    unsigned count = rtmidi_get_port_count(client);
    for (list->count = 0; list->count < MIDI_LIST_MAX && (unsigned)list->count < count; list->count++) {
        list->at[list->count][0] = '\0';
        rtmidi_get_port_name(client, (unsigned)list->count, list->at[list->count], &(int){MIDI_NAME_BYTES});
    }
}
