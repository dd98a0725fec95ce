#include "app/live/controllers.h"

#include "base/clock.h"
#include "base/memory.h"
#include "io/midi/decode.h"
#include "io/midi/feedback.h"
#include "io/midi/sender.h"
#include "io/sync/link.h"
#include "io/sync/midi_clock.h"

#include <stdlib.h>

/* This limit keeps a flood of MIDI from holding the session's lock through a frame. */
enum { MIDI_BATCH_MAX = 256 };

struct Controllers {
    Playback *playback;
    MidiPorts *ports;
    MidiSender *sender;
    MidiDecoder decoders[MIDI_PORT_MAX];
    MidiFeedback feedback;
    unsigned feedback_connections;
    MidiClock clock;
    LinkFollower link;
};

Controllers *controllers_create(const Options *options) {
    Controllers *controllers = memory_alloc(sizeof *controllers);
    controllers->ports = midi_ports_create((MidiNames){options->midi_in.at, options->midi_in.count},
                                           (MidiNames){options->midi_out.at, options->midi_out.count},
                                           (MidiNames){options->midi_feedback.at, options->midi_feedback.count});
    return controllers;
}

void controllers_start(Controllers *controllers, Playback *playback, const Session *session, double end_s) {
    controllers->playback = playback;
    controllers->sender = midi_sender_create(controllers->ports, playback, end_s, &session->patch->values.setup);
    controllers->feedback.send = midi_sender_feed_back;
    controllers->feedback.context = controllers->sender;
}

bool controllers_destroy(Controllers *controllers) {
    if (!controllers) return true;
    if (!midi_sender_destroy(controllers->sender) || !midi_ports_destroy(controllers->ports)) return false;
    link_leave(&controllers->link);
    free(controllers);
    return true;
}

static void take_midi(Controllers *controllers, Session *session) {
    MidiMessage message;
    for (int i = 0; i < MIDI_BATCH_MAX && midi_ports_receive(controllers->ports, &message); i++) {
        if (midi_feedback_is_own(&controllers->feedback, &message)) continue;
        midi_decode(&controllers->decoders[message.port], session, &message);
        const SetupValues *setup = &session->patch->values.setup;
        double time_s =
            playback_heard_s(controllers->playback) - (clock_now_s() - message.time_s) + setup->sync_latency_s;
        if ((Follow)setup->follow == FOLLOW_MIDI)
            midi_clock_hear(&controllers->clock, session, &message, time_s);
        else
            controllers->clock.state = CLOCK_FREE;
    }
    double now_s = clock_now_s();
    for (int port = 0; port < MIDI_PORT_MAX; port++) midi_decode_tick(&controllers->decoders[port], session, now_s);
}

static void give_feedback(Controllers *controllers, const Session *session) {
    unsigned connections = midi_ports_feedback_connections(controllers->ports);
    if (connections != controllers->feedback_connections) midi_feedback_forget(&controllers->feedback);
    controllers->feedback_connections = connections;
    if (connections > 0) midi_feedback_run(&controllers->feedback, session->patch, clock_now_s());
}

void controllers_run(Controllers *controllers, Session *session) {
    take_midi(controllers, session);
    give_feedback(controllers, session);
    link_follow(&controllers->link, session, controllers->playback);
    midi_sender_set(controllers->sender, &session->patch->values.setup);
}

void controllers_describe(Controllers *controllers, const Session *session, json_t *status) {
    json_object_update_new(status, json_pack("{si sb si}", "midi_devices", midi_ports_connected(controllers->ports),
                                             "midi_clock", midi_clock_is_heard(&controllers->clock, session->now_s),
                                             "link_peers", controllers->link.peers));
}
