#include "support.h"

#include "io/midi/decode.h"
#include "io/midi/feedback.h"
#include "session/lifecycle.h"

#include <stdlib.h>

typedef struct {
    Session *session;
    MidiFeedback feedback;
    MidiDecoder decoder;
    MidiMessage last;
    int sent;
    double now_s;
} Desk;

static void take_sent(const MidiMessage *message, void *context) {
    Desk *desk = context;
    desk->last = *message;
    desk->sent++;
}

static void run_for(Desk *desk, double seconds) {
    for (int tick = 0; tick < 100 * seconds; tick++)
        midi_feedback_run(&desk->feedback, desk->session->patch, desk->now_s += 0.01);
}

static Desk *desk_with(const char *patch) {
    Desk *desk = calloc(1, sizeof *desk);
    if (!desk) abort();
    desk->session = session_of(patch);
    desk->feedback.send = take_sent;
    desk->feedback.context = desk;
    run_for(desk, 1);
    return desk;
}

static void play(Desk *desk, int status, int first, int second) {
    MidiMessage message = {{(uint8_t)status, (uint8_t)first, (uint8_t)second}, 3, desk->now_s};
    if (!midi_feedback_is_own(&desk->feedback, &message)) midi_decode(&desk->decoder, desk->session, &message);
}

static void desk_destroy(Desk *desk) {
    session_destroy(desk->session);
    free(desk);
}

static void a_motor_on_its_way_does_not_move_the_knob(void **state) {
    (void)state;
    Desk *desk = desk_with("[look]\nbloom = 0\n[map/a]\nfrom = /midi/1/cc/7\nto = /look/bloom\nmode = knob\n");
    send_to(desk->session, "/look/bloom 0.8");
    run_for(desk, 0.05);
    assert_int_equal(desk->last.bytes[2], 102);
    for (int place = 2; place <= 102; place += 10) {
        play(desk, MIDI_CONTROL, 7, place);
        run_for(desk, 0.02);
    }
    run_for(desk, 1);
    assert_near(number_at(desk->session, "/look/bloom"), 0.8, 0);
    play(desk, MIDI_CONTROL, 7, 127);
    run_for(desk, 1);
    assert_near(number_at(desk->session, "/look/bloom"), 1, 0);
    assert_int_equal(desk->sent, 2);
    desk_destroy(desk);
}

static void a_pad_that_echoes_its_light_does_not_toggle(void **state) {
    (void)state;
    Desk *desk = desk_with("[map/a]\nfrom = /midi/1/note/36\nto = /voice/1/mute\nmode = toggle\n");
    send_to(desk->session, "/voice/1/mute on");
    for (int tick = 0, echoed = desk->sent; tick < 100; tick++) {
        run_for(desk, 0.01);
        for (; echoed < desk->sent; echoed++) play(desk, desk->last.bytes[0], desk->last.bytes[1], desk->last.bytes[2]);
    }
    assert_near(number_at(desk->session, "/voice/1/mute"), 1, 0);
    assert_int_equal(desk->sent, 2);
    desk_destroy(desk);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_motor_on_its_way_does_not_move_the_knob),
        cmocka_unit_test(a_pad_that_echoes_its_light_does_not_toggle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
