/* Controllers on a clock of the test's own, so that echoes come back at chosen moments. */
#include "support.h"

#include "base/memory.h"
#include "control/dispatch.h"
#include "io/osc/echo.h"
#include "session/lifecycle.h"

#include <stdlib.h>
#include <string.h>

enum { MIRROR = 1, OTHER, STREAMER, IN_FLIGHT_MAX = 256, SECOND = 100 };
static const char POWER[] = "/scene/power";

typedef struct {
    Address address;
    double number;
    int due_tick;
} InFlight;

typedef struct {
    Session *session;
    Settings settings;
    OscEcho *echo;
    int socket, tick;
    const char *mirrored; /* the addresses that hold this text are sent back; NULL for none */
    int lag_ticks;
    InFlight in_flight[IN_FLIGHT_MAX];
    int returned_count, echoed_count;
    double shown_power;
} RenderLoop;

static void send_from(RenderLoop *stage, int sender, const char *address, double number) {
    Peer peer = {.address.ss_family = (sa_family_t)sender, .length = sizeof peer.address.ss_family};
    Message message = {address, 1, &(Argument){.number = number}};
    Error error;
    if (!osc_echo_is_reflection(stage->echo, &message, &peer, stage->session->now_s))
        assert_int_equal(dispatch_message(stage->session, &message, NULL, &error), OUTCOME_APPLIED);
}

static void hear_echoes(RenderLoop *stage) {
    static unsigned char packet[UDP_PACKET_MAX];
    Peer sender;
    for (ssize_t size; (size = udp_receive(stage->socket, packet, &sender)) >= 0;) {
        OscMessage message;
        assert_true(osc_message_parse(packet, (size_t)size, &message));
        if (strcmp(message.plain.address, POWER) == 0) stage->shown_power = message.arguments[0].number;
        if (stage->mirrored && strstr(message.plain.address, POWER) && strstr(message.plain.address, stage->mirrored)) {
            InFlight *back = &stage->in_flight[stage->echoed_count++ % IN_FLIGHT_MAX];
            *back = (InFlight){.number = message.arguments[0].number, .due_tick = stage->tick + stage->lag_ticks};
            snprintf(back->address.chars, sizeof back->address.chars, "%s", message.plain.address);
        }
        osc_message_release(&message);
    }
}

static void pass(RenderLoop *stage, int ticks) {
    while (ticks-- > 0) {
        stage->session->now_s = (double)++stage->tick / SECOND;
        for (; stage->returned_count < stage->echoed_count; stage->returned_count++) {
            const InFlight *back = &stage->in_flight[stage->returned_count % IN_FLIGHT_MAX];
            if (back->due_tick > stage->tick) break;
            send_from(stage, MIRROR, back->address.chars, back->number);
        }
        if (stage->session->changed || stage->tick == 1) session_settings(stage->session, &stage->settings);
        osc_echo_run(stage->echo, stage->session);
        hear_echoes(stage);
    }
}

static int open_stage(void **state) {
    RenderLoop *stage = *state = memory_alloc(sizeof *stage);
    Destinations destinations = {.at = {{"127.0.0.1", 0}}, .count = 1};
    Error error;
    stage->session = session_of("");
    stage->socket = udp_listen("127.0.0.1", &destinations.at[0].port, &error);
    stage->echo = osc_echo_create(&destinations, &error);
    pass(stage, 2 * SECOND);
    return stage->shown_power != 8;
}

static int close_stage(void **state) {
    RenderLoop *stage = *state;
    osc_echo_destroy(stage->echo);
    udp_close(stage->socket);
    session_destroy(stage->session);
    free(stage);
    return 0;
}

static void assert_settles_at(RenderLoop *stage, double power) {
    pass(stage, SECOND);
    int echoed_count = stage->echoed_count;
    pass(stage, SECOND / 2);
    assert_int_equal(stage->echoed_count, echoed_count);
    assert_near(number_at(stage->session, POWER), power, 1e-4);
    assert_near(stage->shown_power, power, 1e-4);
}

static void the_last_value_wins_whoever_moves_a_mirrored_knob(void **state) {
    RenderLoop *stage = *state;
    stage->mirrored = POWER;
    for (int sender = MIRROR; sender <= OTHER; sender++) {
        for (stage->lag_ticks = 1; stage->lag_ticks <= 25; stage->lag_ticks += 6) {
            for (int steps = 1; steps <= 12; steps++) {
                for (int step = 1; step <= steps; step++) {
                    send_from(stage, sender, POWER, 2.1 + step);
                    pass(stage, 2);
                }
                assert_settles_at(stage, 2.1 + steps);
            }
        }
    }
}

static void a_loop_through_an_unknown_mirror_drains(void **state) {
    RenderLoop *stage = *state;
    stage->mirrored = "/norm";
    stage->lag_ticks = 8;
    for (int step = 1; step <= 2; step++) {
        send_from(stage, MIRROR, "/norm/scene/power", 0.125 * step);
        pass(stage, 4);
    }
    assert_settles_at(stage, 4.5);
}

static void quick_toggles_are_obeyed_beside_a_stream(void **state) {
    RenderLoop *stage = *state;
    for (int gap = 4; gap <= 60; gap += 4) {
        for (int turn = 0; turn < 6; turn++) {
            send_from(stage, STREAMER, "/camera/fov", 30 + gap + turn);
            send_from(stage, OTHER, POWER, 3 + turn % 2);
            assert_near(number_at(stage->session, POWER), 3 + turn % 2, 0);
            pass(stage, gap);
            if (gap > 12) assert_near(stage->shown_power, 3 + turn % 2, 0);
        }
    }
}

static void a_command_line_tool_with_a_new_port_each_time_is_obeyed(void **state) {
    RenderLoop *stage = *state;
    for (int turn = 0; turn < 40; turn++) {
        send_from(stage, STREAMER + turn, POWER, 3 + turn % 2);
        assert_near(number_at(stage->session, POWER), 3 + turn % 2, 0);
        pass(stage, 5);
    }
    assert_settles_at(stage, 4);
}

#define ON_STAGE(test) cmocka_unit_test_setup_teardown(test, open_stage, close_stage)

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_STAGE(the_last_value_wins_whoever_moves_a_mirrored_knob),
        ON_STAGE(a_loop_through_an_unknown_mirror_drains),
        ON_STAGE(quick_toggles_are_obeyed_beside_a_stream),
        ON_STAGE(a_command_line_tool_with_a_new_port_each_time_is_obeyed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
