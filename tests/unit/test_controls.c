#include "support.h"

#include "base/memory.h"
#include "control/dispatch.h"
#include "control/learn.h"
#include "io/midi/decode.h"
#include "patch/assign.h"
#include "patch/write.h"
#include "session/lifecycle.h"

#include <stdlib.h>

typedef struct {
    Session *session;
    MidiDecoder decoder;
} Controller;

static void midi(Controller *controller, int status, int first, int second) {
    bool is_short = (status & 0xf0) == MIDI_PROGRAM || (status & 0xf0) == MIDI_PRESSURE;
    MidiMessage message = {{(uint8_t)status, (uint8_t)first, (uint8_t)second}, is_short ? 2 : 3};
    midi_decode(&controller->decoder, controller->session, &message);
}

static double heard_at(const Controller *controller, const char *address) {
    const Received *received = inputs_find(&controller->session->inputs, address);
    assert_non_null(received);
    return received ? received->value : -9;
}

static void every_kind_of_message_becomes_a_signal(void **state) {
    (void)state;
    Controller controller = {session_of("")};
    midi(&controller, MIDI_CONTROL | 15, 7, 127);
    midi(&controller, MIDI_NOTE_ON | 1, 36, 127);
    midi(&controller, MIDI_PROGRAM, 9, 0);
    assert_near(heard_at(&controller, "/midi/16/cc/7"), 1, 0);
    assert_near(heard_at(&controller, "/midi/2/note/36"), 1, 0);
    assert_near(heard_at(&controller, "/midi/1/program"), 9, 0);
    midi(&controller, MIDI_NOTE_OFF | 1, 36, 64);
    assert_near(heard_at(&controller, "/midi/2/note/36"), 0, 0);
    for (int end = -1; end <= 1; end++) {
        midi(&controller, MIDI_BEND, end > 0 ? 127 : 0, end ? (end > 0) * 127 : 64);
        assert_near(heard_at(&controller, "/midi/1/bend"), end, 0);
    }
    midi(&controller, MIDI_CONTROL, 1, 64);
    midi(&controller, MIDI_CONTROL, 33, 127);
    midi(&controller, MIDI_CONTROL, 1, 63);
    assert_near(heard_at(&controller, "/midi/1/cc14/1"), 8319 / 16383.0, 0);
    midi(&controller, MIDI_CONTROL, 33, 5);
    assert_near(heard_at(&controller, "/midi/1/cc14/1"), 8069 / 16383.0, 0);
    midi(&controller, MIDI_CONTROL, 1, 90);
    midi(&controller, MIDI_CONTROL, 1, 100);
    assert_near(heard_at(&controller, "/midi/1/cc14/1"), 90 * 128 / 16383.0, 0);
    midi_decode_tick(&controller.decoder, controller.session, 0.05);
    assert_near(heard_at(&controller, "/midi/1/cc14/1"), 100 * 128 / 16383.0, 0);
    session_destroy(controller.session);
}

static void a_learnt_knob_waits_to_catch_its_value(void **state) {
    (void)state;
    Controller controller = {session_of("")};
    send_to(controller.session, "/control/learn /scene/power");
    for (int value = 10; value <= 60; value += 10) midi(&controller, MIDI_CONTROL, 74, value);
    assert_near(number_at(controller.session, "/scene/power"), 8, 0);
    midi(&controller, MIDI_CONTROL, 74, 127);
    assert_near(number_at(controller.session, "/scene/power"), 12, 0);
    midi(&controller, MIDI_CONTROL, 74, 0);
    assert_near(number_at(controller.session, "/scene/power"), 2, 0);
    send_to(controller.session, "/scene/power 9");
    midi(&controller, MIDI_CONTROL, 74, 5);
    assert_near(number_at(controller.session, "/scene/power"), 9, 0);

    Text text = {0};
    patch_write(controller.session->patch, &text);
    assert_contains(text.chars, "from = /midi/1/cc/74\nto = /scene/power\nmode = pickup");
    Controller later = {session_of(text.chars)};
    midi(&later, MIDI_CONTROL, 74, 0);
    midi(&later, MIDI_CONTROL, 74, 127);
    assert_near(number_at(later.session, "/scene/power"), 12, 0);
    text_free(&text);
    session_destroy(later.session);
    session_destroy(controller.session);
}

static void learning_tells_encoders_and_wide_controls(void **state) {
    (void)state;
    static const struct {
        int up, down_twice;
        const char *mode;
    } KINDS[] = {{1, 126, "encoder"}, {65, 62, "encoder64"}};
    for (int i = 0; i < 2; i++) {
        Controller controller = {session_of("")};
        send_to(controller.session, "/control/learn /seq/voices");
        for (int click = 0; click < 4; click++) midi(&controller, MIDI_CONTROL, 80, KINDS[i].up);
        assert_string_equal(value_at(controller.session->patch, "/map/seq-voices/mode"), KINDS[i].mode);
        assert_near(number_at(controller.session, "/seq/voices"), 7, 0);
        midi(&controller, MIDI_CONTROL, 80, KINDS[i].down_twice);
        assert_near(number_at(controller.session, "/seq/voices"), 5, 0);
        send_to(controller.session, "/control/learn /voice/1/cutoff");
        midi(&controller, MIDI_CONTROL, 2, 20);
        midi(&controller, MIDI_CONTROL, 34, 99);
        assert_string_equal(value_at(controller.session->patch, "/map/voice-1-cutoff/from"), "/midi/1/cc14/2");
        session_destroy(controller.session);
    }
}

static void a_mackie_encoder_is_told_by_its_first_click_down(void **state) {
    (void)state;
    Controller controller = {session_of("")};
    send_to(controller.session, "/control/learn /look/bloom");
    for (int click = 0; click < 4; click++) midi(&controller, MIDI_CONTROL, 16, 1);
    send_to(controller.session, "/look/bloom 0.8");
    midi(&controller, MIDI_CONTROL, 16, 65);
    assert_near(number_at(controller.session, "/look/bloom"), 0.792, 0.0005);
    assert_string_equal(value_at(controller.session->patch, "/map/look-bloom/mode"), "encoder_signed");
    session_destroy(controller.session);
}

static void learning_finds_the_control_that_is_meant(void **state) {
    (void)state;
    enum { RISING = -1 };
    static const struct {
        int first[3], repeated[4][3];
        const char *source;
    } KINDS[] = {{{0x90, 0x68, 127}, {{0xe0, 0, RISING}}, "/midi/1/bend"},
                 {{0}, {{0xd0, RISING}}, "/midi/1/pressure"},
                 {{0x90, 0x30, 90}, {{0xa0, 0x30, RISING}}, "/midi/1/aftertouch/48"},
                 {{0}, {{0xb0, 99, 1}, {0xb0, 98, 5}, {0xb0, 6, RISING}, {0xb0, 38, 0}}, "/midi/1/nrpn/133"}};
    for (int i = 0; i < COUNT_OF(KINDS); i++) {
        Controller controller = {session_of("")};
        send_to(controller.session, "/control/learn /look/bloom");
        const int *first = KINDS[i].first;
        if (first[0]) midi(&controller, first[0], first[1], first[2]);
        for (int value = 0; value <= 96; value += 4) {
            for (int part = 0; part < 4 && KINDS[i].repeated[part][0]; part++) {
                const int *bytes = KINDS[i].repeated[part];
                midi(&controller, bytes[0], bytes[1] == RISING ? value : bytes[1],
                     bytes[2] == RISING ? value : bytes[2]);
            }
        }
        if (first[0]) midi(&controller, first[0], first[1], 0);
        assert_string_equal(value_at(controller.session->patch, "/map/look-bloom/from"), KINDS[i].source);
        assert_near(number_at(controller.session, "/look/bloom"), 0.75, 0.01);
        session_destroy(controller.session);
    }
}

static void an_osc_fader_of_any_range_is_learnt(void **state) {
    (void)state;
    static const int SPANS[][2] = {{0, 126}, {-60, 12}, {20, 20000}};
    for (int i = 0; i < COUNT_OF(SPANS); i++) {
        Session *session = session_of("");
        send_to(session, "/control/learn /look/bloom");
        for (int step = 0; step <= 19; step++) {
            Argument place = {NULL, SPANS[i][0] + (SPANS[i][1] - SPANS[i][0]) * (step == 19 ? 9 : step) / 18.0};
            dispatch_message(session, &(Message){"/fader", 1, &place}, NULL, &(Error){""});
        }
        assert_near(number_at(session, "/look/bloom"), 0.5, 0.001);
        session_destroy(session);
    }
}

static void pads_toggle_and_fire_and_other_keys_transpose(void **state) {
    (void)state;
    Controller controller = {session_of("")};
    send_to(controller.session, "/control/learn /voice/2/mute");
    midi(&controller, MIDI_NOTE_ON, 36, 90);
    midi(&controller, MIDI_NOTE_OFF, 36, 0);
    for (int press = 1; press <= 3; press++) {
        midi(&controller, MIDI_NOTE_ON, 36, 30 * press);
        midi(&controller, MIDI_NOTE_ON, 36, 0);
        assert_near(number_at(controller.session, "/voice/2/mute"), press % 2, 0);
    }
    assert_near(number_at(controller.session, "/music/transpose"), 0, 0);
    midi(&controller, MIDI_NOTE_ON | 1, 50, 90);
    midi(&controller, MIDI_NOTE_ON, 65, 90);
    assert_near(number_at(controller.session, "/music/transpose"), 5, 0);
    send_to(controller.session, "/map/m/from /midi/1/cc/9\n/map/m/to /master/panic\n/control/program scene");
    for (int i = 0; i < 5; i++) midi(&controller, MIDI_CONTROL, 9, i % 2 ? 0 : 127);
    assert_near(controller.session->patch->values.music.panics, 3, 0);
    midi(&controller, MIDI_PROGRAM, 8, 0);
    assert_string_equal(value_at(controller.session->patch, "/scene/name"), "kifs");
    session_destroy(controller.session);
}

static void the_setup_stays_when_the_patch_changes(void **state) {
    (void)state;
    Session *session =
        session_of("[fx/8]\nname = cornerpin\ntop_left = 0.1 0.9\n[fx/1]\nname = mirror\n[latency]\nsync = 0.02\n");
    send_to(
        session,
        "/control/learn /master/gain\n/accxyz 1 2 3\n/1/fader1/z 1\n/1/fader1 0.9\n/patch/load mobius\n/1/fader1 0.25");
    assert_near(number_at(session, "/master/gain"), 0.25, 0);
    assert_near(number_at(session, "/latency/sync"), 0.02, 0);
    assert_string_equal(value_at(session->patch, "/fx/8/top_left"), "0.1 0.9");
    assert_string_equal(value_at(session->patch, "/fx/1/name"), "none");
    session_destroy(session);
}

static void a_followed_tempo_outlasts_a_recall_and_a_load(void **state) {
    (void)state;
    Session *session = session_of("[sync]\nfollow = midi\n");
    send_to(session, "/snapshot/store 1\n/transport/bpm 150\n/snapshot/recall 1");
    assert_near(number_at(session, "/transport/bpm"), 150, 0);
    send_to(session, "/patch/load mobius");
    assert_near(number_at(session, "/transport/bpm"), 150, 0);
    send_to(session, "/sync/follow off\n/patch/load tribonacci");
    assert_near(number_at(session, "/transport/bpm"), 96, 0);
    session_destroy(session);
}

static void dirt_gives_values_and_pulses(void **state) {
    (void)state;
    Session *session =
        session_of("[map/a]\nfrom = /dirt/bd/gain\nto = /look/glow\n[map/b]\nfrom = /dirt/hit\nto = /look/fog\n");
    const MapValues *maps = session->patch->values.maps;
    for (int i = 0; i < 2; i++) {
        const Argument arguments[] = {
            argument_of_text("gain"), {NULL, 0.75 + i}, argument_of_text("s"), argument_of_text(i ? "sn" : "bd")};
        assert_int_equal(dispatch_message(session, &(Message){"/dirt/play", 4, arguments}, NULL, &(Error){""}),
                         OUTCOME_APPLIED);
    }
    assert_near(maps[0].received, 0.75, 0);
    assert_near(maps[1].received, 1, 0);
    dispatch_tick(session, 0.1);
    assert_near(maps[1].received, 0, 0);
    session_destroy(session);
}

static void unknown_addresses_are_limited_but_maps_still_hear(void **state) {
    (void)state;
    Controller controller = {
        session_of("[map/a]\nfrom = /n/599\nto = /look/glow\n[map/b]\nfrom = /dirt/bd/hit\nto = /look/fog\n")};
    for (int i = 0; i < 600; i++) {
        char address[32];
        snprintf(address, sizeof address, "/n/%d", i);
        dispatch_message(controller.session, &(Message){address, 1, &(Argument){NULL, 0.5}}, NULL, &(Error){""});
    }
    assert_int_equal(controller.session->inputs.refused, 600 - FOREIGN_INPUT_MAX);
    assert_near(controller.session->patch->values.maps[0].received, 0.5, 0);
    midi(&controller, MIDI_CONTROL, 70, 127);
    assert_near(heard_at(&controller, "/midi/1/cc/70"), 1, 0);
    const Argument drum[] = {argument_of_text("s"), argument_of_text("bd")};
    dispatch_message(controller.session, &(Message){"/dirt/play", 2, drum}, NULL, &(Error){""});
    assert_near(controller.session->patch->values.maps[1].received, 1, 0);
    dispatch_tick(controller.session, 0.1);
    assert_near(controller.session->patch->values.maps[1].received, 0, 0);
    session_destroy(controller.session);
}

static void what_a_control_character_would_change_is_refused(void **state) {
    (void)state;
    static const char *const REFUSED[][2] = {{"from", "/a/\001"}, {"from", "/a\tb"}, {"to", "/scene/a\033"}};
    Session *session = session_of("[map/a]\nfrom = /a\nto = /scene/power\n");
    for (int i = 0; i < COUNT_OF(REFUSED); i++) {
        Error error = {""};
        assert_false(patch_set_map_key(session->patch, 0, REFUSED[i][0], REFUSED[i][1], &error));
        assert_contains(error.message, "control character");
    }
    send_to(session, "/control/learn /cue/next");
    learn_offer(session, "/snapshot/s\001", 1);
    assert_int_equal(session->patch->texts.map_count, 1);
    assert_string_equal(value_at(session->patch, "/map/a/from"), "/a");
    session_destroy(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_message_becomes_a_signal),
        cmocka_unit_test(a_learnt_knob_waits_to_catch_its_value),
        cmocka_unit_test(learning_tells_encoders_and_wide_controls),
        cmocka_unit_test(a_mackie_encoder_is_told_by_its_first_click_down),
        cmocka_unit_test(learning_finds_the_control_that_is_meant),
        cmocka_unit_test(an_osc_fader_of_any_range_is_learnt),
        cmocka_unit_test(pads_toggle_and_fire_and_other_keys_transpose),
        cmocka_unit_test(the_setup_stays_when_the_patch_changes),
        cmocka_unit_test(a_followed_tempo_outlasts_a_recall_and_a_load),
        cmocka_unit_test(dirt_gives_values_and_pulses),
        cmocka_unit_test(unknown_addresses_are_limited_but_maps_still_hear),
        cmocka_unit_test(what_a_control_character_would_change_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
