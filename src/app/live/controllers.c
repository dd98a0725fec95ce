#include "app/live/controllers.h"

#include "base/clock.h"
#include "base/memory.h"
#include "io/midi/decode.h"
#include "io/midi/sender.h"
#include "io/room.h"
#include "io/sync/link.h"
#include "io/sync/midi_clock.h"

#include <stdlib.h>

/* So that a flood of MIDI cannot keep the desk from the window. */
enum { MIDI_BATCH_MAX = 256 };

struct Controllers {
    Playback *playback;
    MidiPorts *ports;
    MidiSender *sender;
    MidiDecoder decoders[MIDI_PORT_MAX];
    MidiClock clock;
    LinkFollower link;
    Room *room;
    Wave own_wave;
};

const char *controllers_input_device(const Options *options) {
    return options->audio_in && !file_exists(options->audio_in) ? options->audio_in : NULL;
}

Controllers *controllers_create(const Options *options, Error *error) {
    Room *room =
        options->audio_in ? room_create(controllers_input_device(options) ? NULL : options->audio_in, error) : NULL;
    if (options->audio_in && !room) return NULL;
    Controllers *controllers = memory_alloc(sizeof *controllers);
    controllers->room = room;
    controllers->ports = midi_ports_create((MidiNames){options->midi_in.at, options->midi_in.count},
                                           (MidiNames){options->midi_out.at, options->midi_out.count});
    return controllers;
}

void controllers_start(Controllers *controllers, Playback *playback, const Desk *desk, double end_s) {
    controllers->playback = playback;
    controllers->sender = midi_sender_create(controllers->ports, playback, end_s, &desk->patch->values.rig);
}

bool controllers_destroy(Controllers *controllers) {
    if (!controllers) return true;
    if (!midi_sender_destroy(controllers->sender) || !midi_ports_destroy(controllers->ports)) return false;
    link_leave(&controllers->link);
    room_destroy(controllers->room);
    free(controllers);
    return true;
}

static void take_midi(Controllers *controllers, Desk *desk) {
    MidiMessage message;
    for (int i = 0; i < MIDI_BATCH_MAX && midi_ports_receive(controllers->ports, &message); i++) {
        midi_decode(&controllers->decoders[message.port], desk, &message);
        const RigValues *rig = &desk->patch->values.rig;
        double time_s =
            playback_heard_s(controllers->playback) - (clock_now_s() - message.time_s) + rig->sync_latency_s;
        if ((Follow)rig->follow == FOLLOW_MIDI)
            midi_clock_hear(&controllers->clock, desk, &message, time_s);
        else
            controllers->clock.state = CLOCK_FREE;
    }
    double now_s = clock_now_s();
    for (int port = 0; port < MIDI_PORT_MAX; port++) midi_decode_tick(&controllers->decoders[port], desk, now_s);
}

static void take_sound(Controllers *controllers, Desk *desk) {
    SoundChunk chunk;
    while (playback_next_sound(controllers->playback, desk->now_s, &chunk))
        wave_append(&controllers->own_wave, chunk.samples, chunk.count);
    if (!controllers->room) return;
    while (sound_card_next_input(playback_card(controllers->playback), &chunk))
        room_feed(controllers->room, desk, chunk.samples, chunk.count, chunk.rate_hz);
    room_play_until(controllers->room, desk, desk->now_s);
}

void controllers_run(Controllers *controllers, Desk *desk) {
    take_midi(controllers, desk);
    take_sound(controllers, desk);
    link_follow(&controllers->link, desk, controllers->playback);
    midi_sender_set(controllers->sender, &desk->patch->values.rig);
}

const Wave *controllers_wave(const Controllers *controllers) {
    return controllers->room ? room_wave(controllers->room) : &controllers->own_wave;
}

void controllers_describe(Controllers *controllers, const Desk *desk, json_t *status) {
    json_object_update_new(status,
                           json_pack("{si sb si sb}", "midi_devices", midi_ports_connected(controllers->ports),
                                     "midi_clock", midi_clock_is_heard(&controllers->clock, desk->now_s), "link_peers",
                                     controllers->link.peers, "listening", controllers->room != NULL));
}
