/* A load cannot finish between two ticks, so these tests decide what arrives during one without any timing. */
#include "support.h"

#include "control/actions.h"
#include "control/dispatch.h"
#include "patch/write.h"
#include "session/lifecycle.h"

#include <stdlib.h>

static Session *threaded(Session *session) {
    loader_start_threads(&session->loader);
    return session;
}

static Outcome send_text(Session *session, const char *address, const char *text) {
    Argument argument = argument_of_text(text);
    return dispatch_message(session, &(Message){address, 1, &argument}, NULL, &(Error){""});
}

static void finish_loading(Session *session) {
    while (session->loader.is_loading) {
        worker_wait(session->loader.reader, 1);
        dispatch_tick(session, session->now_s);
    }
}

static void any_run_of_messages_ends_as_it_would_without_threads(void **state) {
    (void)state;
    static const char *const MESSAGES[][2] = {{"/patch/load", "mobius"},
                                              {"/patch/load", "tribonacci"},
                                              {"/cue/next", "1"},
                                              {"/cue/go", "1"},
                                              {"/transport/bpm", "77"},
                                              {"/transport/bpm", "99"},
                                              {"/voice/2/gain", "0.125"},
                                              {"/norm/look/fog", "0.5"},
                                              {"/fx/3/name", "trails"},
                                              {"/fx/3/name", "none"},
                                              {"/fx/3/decay", "2"},
                                              {"/layer/scene/name", "kifs"},
                                              {"/layer/scene/scale", "0.9"},
                                              {"/master/blackout", "1"},
                                              {"/map/m/from", "/a"},
                                              {"/seq/source", "mobius"}};
    const char *set = "[cue/1]\npatch = fibonacci\n[cue/2]\npatch = mobius\n";
    for (uint64_t seed = 0; seed < 40; seed++) {
        Session *at_once = session_of(set), *later = threaded(session_of(set));
        uint64_t random = seed;
        for (int i = 0; i < 12; i++) {
            const char *const *message = MESSAGES[random_below(&random, sizeof MESSAGES / sizeof *MESSAGES)];
            send_text(at_once, message[0], message[1]);
            send_text(later, message[0], message[1]);
        }
        finish_loading(later);
        Text expected = {0}, found = {0};
        patch_write(at_once->patch, &expected);
        patch_write(later->patch, &found);
        assert_string_equal(found.chars, expected.chars);
        text_free(&expected);
        text_free(&found);
        session_destroy(at_once);
        session_destroy(later);
    }
}

static void knobs_and_panic_act_during_a_load(void **state) {
    (void)state;
    Session *session = threaded(session_of(""));
    send_text(session, "/patch/load", "mobius");
    send_text(session, "/transport/bpm", "77");
    send_text(session, "/master/panic", "1");
    send_text(session, "/snapshot/store", "1");
    assert_near(number_at(session, "/transport/bpm"), 77, 0);
    assert_near(session->patch->values.music.panics, 1, 0);
    assert_null(session->patch->snapshots[0]);
    finish_loading(session);
    assert_string_equal(session->patch->snapshots[0]->name.chars, "mobius");
    assert_near(session->patch->values.music.panics, 1, 0);
    session_destroy(session);
}

static void a_swept_control_waits_as_one_message_and_a_flood_is_refused(void **state) {
    (void)state;
    Session *session = threaded(session_of(""));
    send_text(session, "/patch/load", "mobius");
    for (int i = 0; i < 2 * BACKLOG_MAX; i++) send_text(session, "/scene/name", i % 2 ? "kifs" : "mandelbox");
    for (int i = 0; i < 2 * BACKLOG_MAX; i++) send_text(session, i % 2 ? "/look/fog" : "/look/glow", "0.5");
    assert_int_equal(session->loader.backlog.count, 3);
    for (int i = 3; i < BACKLOG_MAX; i++) assert_int_equal(send_text(session, "/control/cancel", "1"), OUTCOME_APPLIED);
    assert_int_equal(send_text(session, "/control/cancel", "1"), OUTCOME_REFUSED);
    finish_loading(session);
    assert_string_equal(value_at(session->patch, "/scene/name"), "kifs");
    session_destroy(session);
}

static void each_press_of_a_key_steps_on_from_the_last(void **state) {
    (void)state;
    Session *at_once = session_of(""), *later = threaded(session_of(""));
    for (int i = 0; i < 6; i++) {
        Stepped what = i < 3 ? STEPPED_PATCH_OR_CUE : STEPPED_SCENE;
        assert_true(actions_step(at_once, what, 1, &(Error){""}));
        assert_true(actions_step(later, what, 1, &(Error){""}));
    }
    finish_loading(later);
    NameList patches = library_list(&test_catalogue()->library, &PATCH_KIND);
    assert_string_equal(later->patch->name.chars, patches.names[2]);
    assert_ptr_equal(later->patch->assets.scenes[0], at_once->patch->assets.scenes[0]);
    name_list_free(&patches);
    session_destroy(at_once);
    session_destroy(later);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_run_of_messages_ends_as_it_would_without_threads),
        cmocka_unit_test(knobs_and_panic_act_during_a_load),
        cmocka_unit_test(a_swept_control_waits_as_one_message_and_a_flood_is_refused),
        cmocka_unit_test(each_press_of_a_key_steps_on_from_the_last),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
