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
} Fixture;

static void send_from(Fixture *fixture, int sender, const char *address, double number) {
    Peer peer = {.address.ss_family = (sa_family_t)sender, .length = sizeof peer.address.ss_family};
    Message message = {address, 1, &(Argument){.number = number}};
    Error error;
    if (!osc_echo_is_reflection(fixture->echo, &message, &peer, fixture->session->now_s))
        assert_int_equal(dispatch_message(fixture->session, &message, NULL, &error), OUTCOME_APPLIED);
}

static void hear_echoes(Fixture *fixture) {
    static unsigned char packet[UDP_PACKET_MAX];
    Peer sender;
    for (ssize_t size; (size = udp_receive(fixture->socket, packet, &sender)) >= 0;) {
        OscMessage message;
        assert_true(osc_message_parse(packet, (size_t)size, &message));
        if (strcmp(message.plain.address, POWER) == 0) fixture->shown_power = message.arguments[0].number;
        if (fixture->mirrored && strstr(message.plain.address, POWER) &&
            strstr(message.plain.address, fixture->mirrored)) {
            InFlight *back = &fixture->in_flight[fixture->echoed_count++ % IN_FLIGHT_MAX];
            *back = (InFlight){.number = message.arguments[0].number, .due_tick = fixture->tick + fixture->lag_ticks};
            snprintf(back->address.chars, sizeof back->address.chars, "%s", message.plain.address);
        }
    }
}

static void pass(Fixture *fixture, int ticks) {
    while (ticks-- > 0) {
        fixture->session->now_s = (double)++fixture->tick / SECOND;
        for (; fixture->returned_count < fixture->echoed_count; fixture->returned_count++) {
            const InFlight *back = &fixture->in_flight[fixture->returned_count % IN_FLIGHT_MAX];
            if (back->due_tick > fixture->tick) break;
            send_from(fixture, MIRROR, back->address.chars, back->number);
        }
        if (fixture->session->changed || fixture->tick == 1) session_settings(fixture->session, &fixture->settings);
        osc_echo_run(fixture->echo, fixture->session);
        hear_echoes(fixture);
    }
}

static int open_fixture(void **state) {
    Fixture *fixture = *state = memory_alloc(sizeof *fixture);
    Destinations destinations = {.at = {{"127.0.0.1", 0}}, .count = 1};
    Error error;
    fixture->session = session_of("");
    fixture->socket = udp_listen("127.0.0.1", &destinations.at[0].port, &error);
    fixture->echo = osc_echo_create(&destinations, &error);
    pass(fixture, 2 * SECOND);
    return fixture->shown_power != 8;
}

static int close_fixture(void **state) {
    Fixture *fixture = *state;
    osc_echo_destroy(fixture->echo);
    udp_close(fixture->socket);
    session_destroy(fixture->session);
    free(fixture);
    return 0;
}

static void assert_settles_at(Fixture *fixture, double power) {
    pass(fixture, SECOND);
    int echoed_count = fixture->echoed_count;
    pass(fixture, SECOND / 2);
    assert_int_equal(fixture->echoed_count, echoed_count);
    assert_near(number_at(fixture->session, POWER), power, 1e-4);
    assert_near(fixture->shown_power, power, 1e-4);
}

static void the_last_value_wins_whoever_moves_a_mirrored_knob(void **state) {
    Fixture *fixture = *state;
    fixture->mirrored = POWER;
    for (int sender = MIRROR; sender <= OTHER; sender++) {
        for (fixture->lag_ticks = 1; fixture->lag_ticks <= 25; fixture->lag_ticks += 6) {
            for (int steps = 1; steps <= 12; steps++) {
                for (int step = 1; step <= steps; step++) {
                    send_from(fixture, sender, POWER, 2.1 + step);
                    pass(fixture, 2);
                }
                assert_settles_at(fixture, 2.1 + steps);
            }
        }
    }
    assert_below(100, fixture->returned_count);
}

static void a_loop_through_an_unknown_mirror_drains(void **state) {
    Fixture *fixture = *state;
    fixture->mirrored = "/norm";
    fixture->lag_ticks = 8;
    for (int step = 1; step <= 2; step++) {
        send_from(fixture, MIRROR, "/norm/scene/power", 0.125 * step);
        pass(fixture, 4);
    }
    assert_settles_at(fixture, 4.5);
    assert_below(1, fixture->returned_count);
}

static void quick_toggles_are_obeyed_beside_a_stream(void **state) {
    Fixture *fixture = *state;
    for (int gap = 4; gap <= 60; gap += 4) {
        for (int turn = 0; turn < 6; turn++) {
            send_from(fixture, STREAMER, "/camera/fov", 30 + gap + turn);
            send_from(fixture, OTHER, POWER, 3 + turn % 2);
            assert_near(number_at(fixture->session, POWER), 3 + turn % 2, 0);
            pass(fixture, gap);
            if (gap > 12) assert_near(fixture->shown_power, 3 + turn % 2, 0);
        }
    }
}

static void a_command_line_tool_with_a_new_port_each_time_is_obeyed(void **state) {
    Fixture *fixture = *state;
    for (int turn = 0; turn < 40; turn++) {
        send_from(fixture, STREAMER + turn, POWER, 3 + turn % 2);
        assert_near(number_at(fixture->session, POWER), 3 + turn % 2, 0);
        pass(fixture, 5);
    }
    assert_settles_at(fixture, 4);
}

#define WITH_FIXTURE(test) cmocka_unit_test_setup_teardown(test, open_fixture, close_fixture)

int main(void) {
    const struct CMUnitTest tests[] = {
        WITH_FIXTURE(the_last_value_wins_whoever_moves_a_mirrored_knob),
        WITH_FIXTURE(a_loop_through_an_unknown_mirror_drains),
        WITH_FIXTURE(quick_toggles_are_obeyed_beside_a_stream),
        WITH_FIXTURE(a_command_line_tool_with_a_new_port_each_time_is_obeyed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
