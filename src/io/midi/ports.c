#include "io/midi/ports.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/memory.h"
#include "base/ring.h"
#include "base/thread.h"
#include "io/audio/jack_watch.h"
#include "io/midi/returns.h"
#include "io/midi/system.h"

#include <stdlib.h>
#include <string.h>

enum { CONNECTION_MAX = MIDI_PORT_MAX, QUEUE_LENGTH = 4096 };
static const double SCAN_INTERVAL_S = 0.25, CLOSE_PATIENCE_S = 2;
/* The ports stay open this long, so that the last note-offs get out. */
static const double DRAIN_S = 0.06;

typedef struct {
    MidiPorts *ports;
    RtMidiPtr client; /* NULL if this place is free */
    enum RtMidiApi system;
    bool is_input, gets_notes, gets_feedback;
    atomic_bool is_asked_loop;
    MidiPort port; /* Its name is empty for one of nacci's own ports. */
} Connection;

struct MidiPorts {
    MidiNames inputs, outputs, feedback;
    pthread_mutex_t queue_lock, list_lock; /* Each device calls back on a thread of its own. */
    Ring *queue;
    Connection connections[CONNECTION_MAX];
    bool was_tried[MIDI_SYSTEM_MAX];
    atomic_int devices;
    atomic_uint feedback_connections;
    MidiList list; /* Only the scanning thread uses it. */
    pthread_mutex_t returns_lock;
    MidiReturns returns;
    bool has_told_of_returns;
    Thread scanner;
};

static void on_message(double delta_s, const unsigned char *bytes, size_t count, void *context) {
    (void)delta_s;
    const Connection *connection = context;
    MidiPorts *ports = connection->ports;
    MidiMessage message = {
        .bytes = {0}, .count = (int)count, .time_s = clock_now_s(), .port = (int)(connection - ports->connections)};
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

/* A new client changes the ports' numbers, so the device is looked for again through it. */
static bool attach(RtMidiPtr client, const Connection *connection) {
    const char *port = connection->is_input ? "in" : "out";
    int number = connection->port.name[0] ? midi_client_find(client, connection->port.name) : 0;
    if (number < 0) return false;
    log_hush();
    if (connection->port.name[0])
        rtmidi_open_port(client, (unsigned)number, port);
    else
        rtmidi_open_virtual_port(client, port);
    log_unhush();
    return client->ok;
}

/* With `port` NULL it opens one of nacci's own. */
static void connect_to(MidiPorts *ports, enum RtMidiApi system, bool is_input, const MidiPort *port) {
    const char *device = port ? port->name : "";
    Connection *connection = ports->connections;
    while (connection < ports->connections + CONNECTION_MAX && connection->client) connection++;
    const char *name = device[0] ? (is_input ? "nacci-from" : "nacci-to") : (is_input ? "nacci-in" : "nacci-out");
    RtMidiPtr client =
        connection < ports->connections + CONNECTION_MAX ? midi_client_open(system, name, is_input) : NULL;
    if (!client) return;
    connection->system = system;
    connection->is_input = is_input;
    connection->gets_notes = !is_input && (!port || midi_chooses_output(&ports->list, port, ports->outputs));
    connection->gets_feedback = !is_input && port && midi_chooses_output(&ports->list, port, ports->feedback);
    connection->is_asked_loop = port && midi_is_asked_loop(port, ports->inputs);
    connection->port = port ? *port : (MidiPort){.is_jack = system == RTMIDI_API_UNIX_JACK};
    if (is_input) {
        rtmidi_in_ignore_types(client, true, false, true);
        rtmidi_in_set_callback(client, on_message, connection);
    }
    if (!attach(client, connection)) {
        midi_client_close(client, is_input);
        return;
    }
    set_client(connection, client);
    ports->feedback_connections += connection->gets_feedback;
    ports->devices += device[0] != '\0';
    if (device[0]) log_line("MIDI %s %s", is_input ? "from" : "to", device);
}

static void disconnect(Connection *connection) {
    RtMidiPtr client = connection->client;
    set_client(connection, NULL);
    midi_client_close(client, connection->is_input);
    connection->ports->devices -= client && connection->port.name[0];
}

static bool is_usable(const Connection *connection) {
    return connection->client && !(connection->system == RTMIDI_API_UNIX_JACK && jack_watch_is_lost());
}

static bool is_chosen(const MidiPorts *ports, const MidiPort *port, bool is_input) {
    return is_input ? midi_chooses_input(&ports->list, port, ports->inputs, ports->outputs)
                    : midi_chooses_output(&ports->list, port, ports->outputs) ||
                          midi_chooses_output(&ports->list, port, ports->feedback);
}

static bool leads_to(const Connection *connection, const MidiPort *port, bool is_input) {
    return connection->client && connection->is_input == is_input && connection->port.is_jack == port->is_jack &&
           strcmp(connection->port.name, port->name) == 0;
}

static void disconnect_unless_chosen(MidiPorts *ports, Connection *connection) {
    const MidiPort *port = ports->list.at, *end = port + ports->list.count;
    while (port < end && !leads_to(connection, port, connection->is_input)) port++;
    if (port < end && is_chosen(ports, port, connection->is_input)) return;
    if (port == end) log_line("MIDI device %s has gone", connection->port.name);
    disconnect(connection);
}

static bool is_connected(const MidiPorts *ports, const MidiPort *port, bool is_input) {
    for (int i = 0; i < CONNECTION_MAX; i++)
        if (leads_to(&ports->connections[i], port, is_input)) return true;
    return false;
}

/* Devices that are no longer wanted are let go before any is connected, so that none is ever used through two ports. */
static void scan_direction(MidiPorts *ports, bool is_input) {
    enum RtMidiApi native = RTMIDI_API_UNSPECIFIED;
    ports->list.count = 0;
    for (const Connection *own = ports->connections; own < ports->connections + CONNECTION_MAX; own++) {
        if (!is_usable(own) || own->port.name[0] || own->is_input != is_input) continue;
        midi_client_list(own->client, own->system, &ports->list);
        if (own->system != RTMIDI_API_UNIX_JACK) native = own->system;
    }
    for (Connection *each = ports->connections; each < ports->connections + CONNECTION_MAX; each++)
        if (is_usable(each) && each->port.name[0] && each->is_input == is_input) disconnect_unless_chosen(ports, each);
    for (const MidiPort *port = ports->list.at; port < ports->list.at + ports->list.count; port++)
        if (is_chosen(ports, port, is_input) && !is_connected(ports, port, is_input))
            connect_to(ports, port->is_jack ? RTMIDI_API_UNIX_JACK : native, is_input, port);
}

static void scan(MidiPorts *ports) {
    enum RtMidiApi systems[MIDI_SYSTEM_MAX];
    for (int i = 0, count = midi_systems(systems); i < count; i++) {
        if (ports->was_tried[i] || !midi_system_is_up(systems[i])) continue;
        ports->was_tried[i] = true;
        connect_to(ports, systems[i], true, NULL);
        connect_to(ports, systems[i], false, NULL);
    }
    scan_direction(ports, true);
    scan_direction(ports, false);
}

static void run_scanner(void *context) {
    MidiPorts *ports = context;
    while (thread_rest(&ports->scanner, SCAN_INTERVAL_S)) scan(ports);
    if (ports->connections[0].client) clock_sleep_s(DRAIN_S);
    for (int i = 0; i < CONNECTION_MAX; i++)
        if (is_usable(&ports->connections[i])) disconnect(&ports->connections[i]);
}

static void report_missing(const MidiPorts *ports, MidiNames names, bool is_input) {
    for (int i = 0; i < names.count; i++) {
        bool is_there = text_equals(names.at[i], "none");
        for (const Connection *each = ports->connections; each < ports->connections + CONNECTION_MAX; each++)
            is_there |= each->client && each->is_input == is_input && midi_name_matches(&each->port, names.at[i]);
        if (!is_there)
            log_line("waiting for a MIDI device named '%s'; `nacci list devices` shows those that are here",
                     names.at[i]);
    }
}

MidiPorts *midi_ports_create(MidiNames inputs, MidiNames outputs, MidiNames feedback) {
    MidiPorts *ports = memory_alloc(sizeof *ports);
    ports->inputs = inputs;
    ports->outputs = outputs;
    ports->feedback = feedback;
    pthread_mutex_init(&ports->queue_lock, NULL);
    pthread_mutex_init(&ports->list_lock, NULL);
    pthread_mutex_init(&ports->returns_lock, NULL);
    ports->queue = ring_create(sizeof(MidiMessage), QUEUE_LENGTH);
    for (int i = 0; i < CONNECTION_MAX; i++) ports->connections[i].ports = ports;
    scan(ports);
    report_missing(ports, outputs, false);
    report_missing(ports, feedback, false);
    report_missing(ports, inputs, true);
    thread_start(&ports->scanner, run_scanner, ports);
    return ports;
}

bool midi_ports_destroy(MidiPorts *ports) {
    if (!ports) return true;
    if (!thread_stop_within(&ports->scanner, CLOSE_PATIENCE_S) || jack_watch_is_lost()) return false;
    ring_destroy(ports->queue);
    pthread_mutex_destroy(&ports->queue_lock);
    pthread_mutex_destroy(&ports->list_lock);
    pthread_mutex_destroy(&ports->returns_lock);
    free(ports);
    return true;
}

static bool is_own_note(MidiPorts *ports, const MidiMessage *message) {
    if (ports->connections[message->port].is_asked_loop) return false;
    pthread_mutex_lock(&ports->returns_lock);
    bool is_own = midi_returns_is_own(&ports->returns, message);
    pthread_mutex_unlock(&ports->returns_lock);
    if (is_own && !ports->has_told_of_returns) log_line("nacci's own MIDI notes are coming back in, and are ignored");
    ports->has_told_of_returns |= is_own;
    return is_own;
}

bool midi_ports_receive(MidiPorts *ports, MidiMessage *message) {
    while (ring_pop(ports->queue, message))
        if (!is_own_note(ports, message)) return true;
    return false;
}

static void send_to_devices(MidiPorts *ports, const MidiMessage *message, bool is_feedback) {
    pthread_mutex_lock(&ports->list_lock);
    for (const Connection *each = ports->connections; each < ports->connections + CONNECTION_MAX; each++)
        if (is_usable(each) && (is_feedback ? each->gets_feedback : each->gets_notes))
            rtmidi_out_send_message(each->client, message->bytes, message->count);
    pthread_mutex_unlock(&ports->list_lock);
}

void midi_ports_send(MidiPorts *ports, const MidiMessage *message) {
    MidiMessage stamped = *message;
    stamped.time_s = clock_now_s();
    pthread_mutex_lock(&ports->returns_lock);
    midi_returns_note_sent(&ports->returns, &stamped);
    pthread_mutex_unlock(&ports->returns_lock);
    send_to_devices(ports, message, false);
}

void midi_ports_feed_back(MidiPorts *ports, const MidiMessage *message) {
    send_to_devices(ports, message, true);
}

unsigned midi_ports_feedback_connections(MidiPorts *ports) {
    return ports->feedback_connections;
}

int midi_ports_connected(MidiPorts *ports) {
    return ports->devices;
}
