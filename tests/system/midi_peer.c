/* midi_peer NAME: a JACK MIDI device. Once something has connected to it, it plays the lines of NAME.txt, each seconds
 * and then bytes in hexadecimal, and stays until it is ended. */
#include <jack/jack.h>
#include <jack/midiport.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

enum { MESSAGES_MAX = 4096, SETTLING_CYCLES = 4 };

static struct {
    double time_s;
    unsigned char bytes[3];
    size_t count;
} messages[MESSAGES_MAX];
static int count, played, cycles_connected;
static double frames_done, rate_hz;
static jack_port_t *port;

static int process(jack_nframes_t frames, void *context) {
    (void)context;
    void *buffer = jack_port_get_buffer(port, frames);
    jack_midi_clear_buffer(buffer);
    if (!jack_port_connected(port) || cycles_connected++ < SETTLING_CYCLES) return 0;
    for (double at; played < count && (at = messages[played].time_s * rate_hz - frames_done) < frames; played++)
        jack_midi_event_write(buffer, (jack_nframes_t)at, messages[played].bytes, messages[played].count);
    frames_done += frames;
    return 0;
}

int main(int words, char **arguments) {
    char line[256];
    snprintf(line, sizeof line, "%s.txt", words > 1 ? arguments[1] : "");
    FILE *script = fopen(line, "r");
    if (!script) return 1;
    for (char *at, *end; count < MESSAGES_MAX && fgets(line, sizeof line, script); count++) {
        messages[count].time_s = strtod(line, &at);
        for (long byte; messages[count].count < 3 && (byte = strtol(at, &end, 16), end > at); at = end)
            messages[count].bytes[messages[count].count++] = (unsigned char)byte;
    }
    fclose(script);
    sigset_t ending;
    sigemptyset(&ending);
    sigaddset(&ending, SIGTERM);
    sigprocmask(SIG_BLOCK, &ending, NULL);
    jack_client_t *client = jack_client_open(arguments[1], JackNoStartServer, NULL);
    if (!client) return 1;
    rate_hz = jack_get_sample_rate(client);
    port = jack_port_register(client, "out", JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput, 0);
    jack_set_process_callback(client, process, NULL);
    jack_activate(client);
    sigwait(&ending, &(int){0});
    return jack_client_close(client);
}
