#include "io/midi/sender.h"

#include "base/maths.h"
#include "base/memory.h"
#include "base/ring.h"
#include "base/thread.h"
#include "io/midi/keys.h"

#include <stdlib.h>

enum { POSITIONS = 1 << 14, FEEDBACK_QUEUE_LENGTH = 1024 };
static const double PERIOD_S = 0.001;

struct MidiSender {
    MidiPorts *ports;
    Playback *playback;
    double end_s;
    _Atomic double lead_s;
    atomic_bool sends_clock;
    MusicEvent notes[VOICE_MAX]; /* the start of what each voice holds */
    bool is_running;
    int64_t next_pulse;
    Ring *feedback;
    Thread thread;
};

static void send(const MidiSender *sender, int count, int status, int first, int second) {
    midi_ports_send(sender->ports, &(MidiMessage){{(uint8_t)status, (uint8_t)first, (uint8_t)second}, count});
}

static void send_keys(const MidiSender *sender, const MusicEvent *note, int status, int velocity) {
    MidiKeys keys = midi_keys_of(note, 0);
    for (int i = 0; i < keys.count; i++) send(sender, 3, status | note->voice % MIDI_CHANNELS, keys.at[i], velocity);
}

static void end_note(MidiSender *sender, int voice) {
    send_keys(sender, &sender->notes[voice], MIDI_NOTE_OFF, 0);
    sender->notes[voice].pitch_count = 0;
}

static void stop_clock(MidiSender *sender) {
    if (sender->is_running) send(sender, 1, MIDI_STOP, 0, 0);
    sender->is_running = false;
}

static void stop_all(MidiSender *sender) {
    for (int voice = 0; voice < VOICE_MAX; voice++) end_note(sender, voice);
    stop_clock(sender);
}

/* A follower starts on the pulse after Start or Continue, and a song position counts whole sixteenths. */
static void send_pulse(MidiSender *sender, int64_t pulse) {
    if (!sender->sends_clock || pulse != sender->next_pulse) stop_clock(sender);
    sender->next_pulse = pulse + 1;
    if (!sender->sends_clock) return;
    if (!sender->is_running && pulse % PULSES_PER_SIXTEENTH == 0) {
        int position = (int)(pulse / PULSES_PER_SIXTEENTH % POSITIONS);
        if (pulse > 0) send(sender, 3, MIDI_POSITION, position & 0x7f, position >> 7);
        send(sender, 1, pulse > 0 ? MIDI_CONTINUE : MIDI_START, 0, 0);
        sender->is_running = true;
    }
    send(sender, 1, MIDI_CLOCK, 0, 0);
}

static void play(MidiSender *sender, const MusicEvent *event) {
    if (event->kind == EVENT_NOTE_END || event->kind == EVENT_NOTE_START) end_note(sender, event->voice);
    if (event->kind == EVENT_PULSE) send_pulse(sender, (int64_t)event->amount);
    if (event->kind == EVENT_PAUSE) stop_all(sender);
    if (event->kind != EVENT_NOTE_START) return;
    sender->notes[event->voice] = *event;
    send_keys(sender, event, MIDI_NOTE_ON, (int)clamp(round(127 * event->amount), 1, 127));
}

static void run(void *context) {
    MidiSender *sender = context;
    while (thread_rest(&sender->thread, PERIOD_S)) {
        double until_s =
            fmin(playback_heard_s(sender->playback) + sender->lead_s + PERIOD_S / 2, nextafter(sender->end_s, 0));
        for (MusicEvent event; playback_next_event(sender->playback, until_s, &event);) play(sender, &event);
        /* One a turn is about what a MIDI cable carries. */
        MidiMessage message;
        if (ring_pop(sender->feedback, &message)) midi_ports_feed_back(sender->ports, &message);
    }
    stop_all(sender);
}

MidiSender *midi_sender_create(MidiPorts *ports, Playback *playback, double end_s, const SetupValues *setup) {
    MidiSender *sender = memory_alloc(sizeof *sender);
    *sender = (MidiSender){.ports = ports, .playback = playback, .end_s = end_s};
    sender->feedback = ring_create(sizeof(MidiMessage), FEEDBACK_QUEUE_LENGTH);
    midi_sender_set(sender, setup);
    thread_start(&sender->thread, run, sender);
    return sender;
}

bool midi_sender_destroy(MidiSender *sender) {
    if (sender && !thread_stop_within(&sender->thread, 1)) return false;
    if (sender) ring_destroy(sender->feedback);
    free(sender);
    return true;
}

void midi_sender_set(MidiSender *sender, const SetupValues *setup) {
    sender->lead_s = setup->sync_latency_s;
    sender->sends_clock = setup->send_clock != 0;
}

void midi_sender_feed_back(const MidiMessage *message, void *sender) {
    ring_push(((MidiSender *)sender)->feedback, message);
}
