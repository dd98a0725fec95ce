/* Preloaded into nacci, this stands in for RtMidi on a machine with two synths of one model. ALSA lists each, and so do
 * PipeWire's bridge and JACK's `-X seq` driver. Each line of the pipe MOCK_MIDI, such as "1 b0 07 64", is played by
 * that synth through every port of its that is open. What a synth is sent is printed, with the time. */
#include <pthread.h>
#include <rtmidi_c.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { SYNTHS = 2, CLIENT_MAX = 64, NO_SYNTH = -1 };

typedef struct {
    struct RtMidiWrapper wrapper;
    bool is_jack, is_input;
    _Atomic int synth;
    RtMidiCCallback callback;
    void *context;
} Client;

static Client clients[CLIENT_MAX];
static _Atomic int client_count;

int rtmidi_get_compiled_api(enum RtMidiApi *apis, unsigned int apis_size) {
    (void)apis_size;
    apis[0] = RTMIDI_API_LINUX_ALSA;
    apis[1] = RTMIDI_API_UNIX_JACK;
    return 2;
}

static RtMidiPtr create(enum RtMidiApi api, bool is_input) {
    if (client_count == CLIENT_MAX) abort();
    Client *client = &clients[client_count];
    *client =
        (Client){.wrapper.ok = true, .is_jack = api == RTMIDI_API_UNIX_JACK, .is_input = is_input, .synth = NO_SYNTH};
    client_count++;
    return &client->wrapper;
}

RtMidiInPtr rtmidi_in_create(enum RtMidiApi api, const char *clientName, unsigned int queueSizeLimit) {
    (void)clientName, (void)queueSizeLimit;
    return create(api, true);
}

RtMidiOutPtr rtmidi_out_create(enum RtMidiApi api, const char *clientName) {
    (void)clientName;
    return create(api, false);
}

void rtmidi_in_free(RtMidiInPtr device) {
    ((Client *)device)->synth = NO_SYNTH;
}

void rtmidi_out_free(RtMidiOutPtr device) {
    ((Client *)device)->synth = NO_SYNTH;
}

unsigned int rtmidi_get_port_count(RtMidiPtr device) {
    return ((Client *)device)->is_jack ? 2 * SYNTHS : SYNTHS;
}

int rtmidi_get_port_name(RtMidiPtr device, unsigned int portNumber, char *bufOut, int *bufLen) { // NOLINT: RtMidi's
    const Client *client = (Client *)device;
    const char *direction = client->is_input ? "capture" : "playback";
    size_t size = (size_t)*bufLen;
    if (!client->is_jack) return snprintf(bufOut, size, "Synth:Synth MIDI 1 %u:0", 24 + 4 * portNumber);
    if (portNumber >= SYNTHS) return snprintf(bufOut, size, "system:midi_%s_%u", direction, portNumber);
    return snprintf(bufOut, size, "Midi-Bridge:Synth:(%s_0) Synth MIDI 1%s", direction, portNumber ? "-71" : "");
}

void rtmidi_open_port(RtMidiPtr device, unsigned int portNumber, const char *portName) {
    (void)portName;
    ((Client *)device)->synth = (int)(portNumber % SYNTHS);
}

void rtmidi_open_virtual_port(RtMidiPtr device, const char *portName) {
    (void)device, (void)portName;
}

void rtmidi_in_ignore_types(RtMidiInPtr device, bool midiSysex, bool midiTime, bool midiSense) {
    (void)device, (void)midiSysex, (void)midiTime, (void)midiSense;
}

void rtmidi_in_set_callback(RtMidiInPtr device, RtMidiCCallback callback, void *userData) {
    ((Client *)device)->callback = callback;
    ((Client *)device)->context = userData;
}

int rtmidi_out_send_message(RtMidiOutPtr device, const unsigned char *message, int length) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    int synth = ((Client *)device)->synth;
    if (synth != NO_SYNTH && length > 0)
        fprintf(stderr, "synth %d got %02x at %ld.%09ld\n", synth, message[0], (long)now.tv_sec, now.tv_nsec);
    return 0;
}

static void *play_lines(void *path) {
    FILE *lines = fopen(path, "r+");
    for (char line[64], *at; lines && fgets(line, sizeof line, lines);) {
        long synth = strtol(line, &at, 10);
        unsigned char bytes[3];
        for (int i = 0; i < 3; i++) bytes[i] = (unsigned char)strtol(at, &at, 16);
        for (const Client *client = clients; client < clients + client_count; client++)
            if (client->is_input && client->synth == synth) client->callback(0, bytes, 3, client->context);
    }
    if (lines) fclose(lines);
    return NULL;
}

__attribute__((constructor)) static void start(void) {
    pthread_t thread;
    if (getenv("MOCK_MIDI")) pthread_create(&thread, NULL, play_lines, getenv("MOCK_MIDI"));
}
