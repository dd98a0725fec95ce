#include "io/midi/ports.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/memory.h"
#include "base/ring.h"
#include "base/thread.h"
#include "io/jack_watch.h"
#include "io/midi/system.h"

#include <stdlib.h>
#include <string.h>

enum { CONNECTION_MAX = 64, QUEUE_LENGTH = 4096 };
static const double SCAN_INTERVAL_S = 0.25, CLOSE_PATIENCE_S = 2;
/* So that the last note-offs leave before their port does. */
static const double DRAIN_S = 0.06;

typedef struct {
    MidiPorts *ports;
    RtMidiPtr client; /* NULL if this place is free */
    enum RtMidiApi system;
    bool is_input;
    char device[MIDI_NAME_BYTES]; /* empty for nacci's own port */
} Connection;

struct MidiPorts {
    MidiNames inputs, outputs;
    pthread_mutex_t queue_lock, list_lock; /* each device calls back on a thread of its own */
    Ring *queue;
    Connection connections[CONNECTION_MAX];
    bool was_tried[MIDI_SYSTEM_MAX];
    atomic_int devices;
    Thread scanner;
};

static void on_message(double delta_s, const unsigned char *bytes, size_t count, void *context) {
    (void)delta_s;
    const Connection *connection = context;
    MidiPorts *ports = connection->ports;
    MidiMessage message = {{0}, (int)count, clock_now_s(), (int)(connection - ports->connections)};
    if (count == 0 || count > sizeof message.bytes) return;
    memcpy(message.bytes, bytes, count);
    pthread_mutex_lock(&ports->queue_lock);
    ring_push(ports->queue, &message);
    pthread_mutex_unlock(&ports->queue_lock);
}

static void set_client(Connection *connection, RtMidiPtr client) {
    pthread_mutex_lock(&connection->ports->list_lock);
    connection->client = client;
    pthread_mutex_unlock(&connection->ports->list_lock);
}

static int place_in(const MidiList *list, const char *name) {
    int place = list->count - 1;
    while (place >= 0 && strcmp(list->at[place], name) != 0) place--;
    return place;
}

/* A new client changes the ports' numbers, so the device is looked for again through it. */
static bool attach(RtMidiPtr client, const Connection *connection) {
    const char *port = connection->is_input ? "in" : "out";
    MidiList list;
    midi_client_list(client, &list);
    int number = place_in(&list, connection->device);
    if (connection->device[0] && number < 0) return false;
    log_hush();
    if (connection->device[0])
        rtmidi_open_port(client, (unsigned)number, port);
    else
        rtmidi_open_virtual_port(client, port);
    log_unhush();
    return client->ok;
}

static void connect_to(MidiPorts *ports, enum RtMidiApi system, bool is_input, const char *device) {
    Connection *connection = ports->connections;
    while (connection < ports->connections + CONNECTION_MAX && connection->client) connection++;
    const char *name = device[0] ? (is_input ? "nacci-from" : "nacci-to") : (is_input ? "nacci-in" : "nacci-out");
    RtMidiPtr client =
        connection < ports->connections + CONNECTION_MAX ? midi_client_open(system, name, is_input) : NULL;
    if (!client) return;
    connection->system = system;
    connection->is_input = is_input;
    text_copy(connection->device, sizeof connection->device, device);
    if (is_input) {
        rtmidi_in_ignore_types(client, true, false, true);
        rtmidi_in_set_callback(client, on_message, connection);
    }
    if (!attach(client, connection)) {
        midi_client_close(client, is_input);
        return;
    }
    set_client(connection, client);
    ports->devices += device[0] != '\0';
    if (device[0]) log_line("MIDI %s %s", is_input ? "from" : "to", device);
}

static void disconnect(Connection *connection) {
    RtMidiPtr client = connection->client;
    set_client(connection, NULL);
    midi_client_close(client, connection->is_input);
    connection->ports->devices -= client && connection->device[0];
}

/* Loop-back ports would bring nacci's own notes back in, so they must be asked for by name. */
static bool is_wanted(const MidiPorts *ports, bool is_input, const char *device) {
    MidiNames names = is_input ? ports->inputs : ports->outputs;
    bool is_own = text_contains(device, "nacci-");
    for (int i = 0; i < names.count; i++)
        if (!text_equals(names.at[i], "none") && text_contains(device, names.at[i]) &&
            (!is_own || text_contains(names.at[i], "nacci-")))
            return true;
    return is_input && names.count == 0 && device[0] && !is_own && !text_contains(device, "through");
}

static bool is_usable(const Connection *connection) {
    return connection->client && !(connection->system == RTMIDI_API_UNIX_JACK && jack_watch_is_lost());
}

static void scan_from(MidiPorts *ports, const Connection *own) {
    MidiList list;
    bool is_connected[MIDI_LIST_MAX] = {false};
    midi_client_list(own->client, &list);
    for (Connection *connection = ports->connections; connection < ports->connections + CONNECTION_MAX; connection++) {
        if (!connection->client || !connection->device[0] || connection->system != own->system ||
            connection->is_input != own->is_input)
            continue;
        int place = place_in(&list, connection->device);
        if (place >= 0) is_connected[place] = true;
        if (place >= 0 || !is_usable(connection)) continue;
        log_line("MIDI device %s has gone", connection->device);
        disconnect(connection);
    }
    for (int i = 0; i < list.count; i++)
        if (!is_connected[i] && place_in(&list, list.at[i]) == i && is_wanted(ports, own->is_input, list.at[i]))
            connect_to(ports, own->system, own->is_input, list.at[i]);
}

static void scan(MidiPorts *ports) {
    enum RtMidiApi systems[MIDI_SYSTEM_MAX];
    for (int i = 0, count = midi_systems(systems); i < count; i++) {
        if (ports->was_tried[i] || !midi_system_is_up(systems[i])) continue;
        ports->was_tried[i] = true;
        connect_to(ports, systems[i], true, "");
        connect_to(ports, systems[i], false, "");
    }
    for (const Connection *own = ports->connections; own < ports->connections + CONNECTION_MAX; own++)
        if (is_usable(own) && !own->device[0]) scan_from(ports, own);
}

static void run_scanner(void *context) {
    MidiPorts *ports = context;
    while (thread_rest(&ports->scanner, SCAN_INTERVAL_S)) scan(ports);
    if (ports->connections[0].client) clock_sleep_s(DRAIN_S);
    for (int i = 0; i < CONNECTION_MAX; i++)
        if (is_usable(&ports->connections[i])) disconnect(&ports->connections[i]);
}

MidiPorts *midi_ports_create(MidiNames inputs, MidiNames outputs) {
    MidiPorts *ports = memory_alloc(sizeof *ports);
    ports->inputs = inputs;
    ports->outputs = outputs;
    pthread_mutex_init(&ports->queue_lock, NULL);
    pthread_mutex_init(&ports->list_lock, NULL);
    ports->queue = ring_create(sizeof(MidiMessage), QUEUE_LENGTH);
    for (int i = 0; i < CONNECTION_MAX; i++) ports->connections[i].ports = ports;
    scan(ports);
    for (int i = 0; i < outputs.count + inputs.count; i++) {
        const char *name = i < outputs.count ? outputs.at[i] : inputs.at[i - outputs.count];
        bool is_there = text_equals(name, "none");
        for (const Connection *each = ports->connections; each < ports->connections + CONNECTION_MAX; each++)
            is_there |= each->client && each->is_input == (i >= outputs.count) && text_contains(each->device, name);
        if (!is_there)
            log_line("waiting for a MIDI device named '%s'; `nacci list devices` shows those that are here", name);
    }
    thread_start(&ports->scanner, run_scanner, ports);
    return ports;
}

bool midi_ports_destroy(MidiPorts *ports) {
    if (!ports) return true;
    if (!thread_stop_within(&ports->scanner, CLOSE_PATIENCE_S) || jack_watch_is_lost()) return false;
    ring_destroy(ports->queue);
    pthread_mutex_destroy(&ports->queue_lock);
    pthread_mutex_destroy(&ports->list_lock);
    free(ports);
    return true;
}

bool midi_ports_receive(MidiPorts *ports, MidiMessage *message) {
    return ring_pop(ports->queue, message);
}

void midi_ports_send(MidiPorts *ports, const MidiMessage *message) {
    pthread_mutex_lock(&ports->list_lock);
    for (const Connection *connection = ports->connections; connection < ports->connections + CONNECTION_MAX;
         connection++)
        if (is_usable(connection) && !connection->is_input)
            rtmidi_out_send_message(connection->client, message->bytes, message->count);
    pthread_mutex_unlock(&ports->list_lock);
}

int midi_ports_connected(MidiPorts *ports) {
    return ports->devices;
}

int midi_visit_devices(MidiVisitor visit, void *context) {
    enum RtMidiApi systems[MIDI_SYSTEM_MAX];
    int answered = 0;
    for (int i = 0, count = midi_systems(systems); i < count; i++) {
        for (int is_input = 1; is_input >= 0 && midi_system_is_up(systems[i]); is_input--) {
            RtMidiPtr client = midi_client_open(systems[i], "nacci-list", is_input);
            MidiList list = {.count = 0};
            if (client) midi_client_list(client, &list);
            for (int port = 0; port < list.count; port++)
                visit(list.at[port], rtmidi_api_display_name(systems[i]), is_input, context);
            answered += client && is_input;
            midi_client_close(client, is_input);
        }
    }
    return answered;
}
