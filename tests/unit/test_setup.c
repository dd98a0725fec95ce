#include "support.h"

#include "control/dispatch.h"
#include "patch/maps.h"
#include "session/lifecycle.h"
#include "session/patch_load.h"
#include "session/reload.h"

#include <stdlib.h>

/* As the first release saved it, after blackout had been used and a controller learnt. */
static const char SAVED[] = "format = 1\n[master]\nblackout = false\n[fx/8]\nname = cornerpin\ntop_left = 0.04 0.98\n"
                            "top_right = 0.9 0.9\n[map/look-glow]\nfrom = /old\nto = /look/glow\nmode = knob\n"
                            "[map/fog]\nfrom = /fog\nto = /look/fog\nmode = knob\n[latency]\nsync = 0.01\n";

static void change_the_setup(Session *session) {
    send_to(session, "/master/blackout on\n/fx/8/top_left 0.2 0.7\n/latency/sync 0.03\n/control/learn /look/glow\n"
                     "/new 0.5\n/map/fog/remove");
}

static void assert_setup_as_changed(const Session *session) {
    assert_near(number_at(session, "/master/blackout"), 1, 0);
    assert_near(number_at(session, "/latency/sync"), 0.03, 0);
    assert_string_equal(value_at(session->patch, "/fx/8/top_left"), "0.2 0.7");
    assert_string_equal(value_at(session->patch, "/map/look-glow/from"), "/new");
    assert_int_equal(maps_find(session->patch, "fog"), -1);
}

static void look_at_files(Reloader *reloader, Session *session) {
    for (int look = 0; look < 2; look++)
        reload_what_changed(reloader, &(SessionLock){take_unshared, release_unshared, session});
}

static void it_outlasts_a_load(void **state) {
    (void)state;
    Path saved = write_file("saved.nacci", "%s", SAVED);
    Session *session = session_of_file(saved.chars);
    change_the_setup(session);
    assert_true(session_load(session, ".", saved.chars, &(Error){""}));
    assert_setup_as_changed(session);
    send_to(session, "/fx/8/name none");
    assert_true(session_load(session, ".", saved.chars, &(Error){""}));
    assert_string_equal(value_at(session->patch, "/fx/8/name"), "none");
    session_destroy(session);
}

static void it_outlasts_cues(void **state) {
    (void)state;
    write_file("saved.nacci", "%s", SAVED);
    Session *session = session_of_file(
        write_file("set.nacci", "%s[cue/1]\npatch = mobius\n[cue/2]\npatch = saved.nacci\n", SAVED).chars);
    change_the_setup(session);
    for (int cue = 0; cue < 3; cue++) {
        send_to(session, "/cue/next");
        assert_string_equal(session->patch->name.chars, cue % 2 ? "mobius" : "saved");
        assert_setup_as_changed(session);
    }
    session_destroy(session);
}

static void the_setup_of_a_set_wins_over_that_of_its_cues(void **state) {
    (void)state;
    write_file("saved.nacci", "%s", SAVED);
    Session *session =
        session_of_file(write_file("set.nacci", "[cue/1]\npatch = saved.nacci\n[fx/8]\nname = cornerpin\n"
                                                "[latency]\nsync = 0.05\n[map/on]\nfrom = /old\nto = /cue/next\n")
                            .chars);
    assert_near(number_at(session, "/latency/sync"), 0.05, 0);
    assert_string_equal(value_at(session->patch, "/fx/8/top_left"), "0 1");
    assert_string_equal(value_at(session->patch, "/map/on/from"), "/old");
    assert_int_equal(maps_find(session->patch, "look-glow"), -1);
    session_destroy(session);
}

static void it_outlasts_undo_snapshots_and_randomising(void **state) {
    (void)state;
    Session *session = session_of(SAVED);
    send_to(session, "/snapshot/store 1\n/scene/power 5\n/snapshot/store 2");
    dispatch_tick(session, 1);
    change_the_setup(session);
    dispatch_tick(session, 2);
    send_to(session, "/edit/undo");
    assert_near(number_at(session, "/scene/power"), 8, 0);
    static const char *const MOVES[] = {"/edit/redo", "/snapshot/recall 1", "/snapshot/morph 0.4", "/edit/randomise"};
    for (int i = 0; i < 4; i++) {
        assert_setup_as_changed(session);
        PictureValues before = session->patch->values.picture;
        send_to(session, MOVES[i]);
        dispatch_tick(session, 3 + i);
        assert_memory_not_equal(&session->patch->values.picture, &before, sizeof before);
    }
    assert_setup_as_changed(session);
    session_destroy(session);
}

static void a_reload_changes_only_what_was_edited(void **state) {
    (void)state;
    Session *session = session_of_file(write_file("saved.nacci", "%s", SAVED).chars);
    Reloader reloader = {.patch.stamps = {0}};
    look_at_files(&reloader, session);
    change_the_setup(session);
    write_file("saved.nacci", "%s[scene]\npower = 3\n[fx/8]\ntop_right = 0.8 0.8\n[latency]\npicture = 0.1\n", SAVED);
    look_at_files(&reloader, session);
    assert_setup_as_changed(session);
    assert_near(number_at(session, "/scene/power"), 3, 0);
    assert_near(number_at(session, "/latency/picture"), 0.1, 0);
    assert_string_equal(value_at(session->patch, "/fx/8/top_right"), "0.8 0.8");

    write_file("saved.nacci", "[fx/8]\nname = mirror\n[map/fog]\nfrom = /other\nto = /look/fog\nmode = knob\n");
    look_at_files(&reloader, session);
    assert_string_equal(value_at(session->patch, "/fx/8/name"), "mirror");
    assert_string_equal(value_at(session->patch, "/map/fog/from"), "/other");
    assert_int_equal(maps_find(session->patch, "look-glow"), -1);
    session_destroy(session);
}

static void what_nobody_chose_comes_from_each_patch(void **state) {
    (void)state;
    Session *session = session_of("[map/a]\nfrom = /old\nto = /look/bloom\nmode = knob\n");
    Path first = write_file("first.nacci", "[fx/8]\nname = mirror\n[latency]\nsync = 0.2\n");
    assert_true(session_load(session, ".", first.chars, &(Error){""}));
    assert_string_equal(value_at(session->patch, "/fx/8/name"), "mirror");
    assert_true(session_load(session, ".", write_file("saved.nacci", "%s", SAVED).chars, &(Error){""}));
    assert_string_equal(value_at(session->patch, "/fx/8/top_left"), "0.04 0.98");
    assert_near(number_at(session, "/latency/sync"), 0.01, 0);
    assert_string_equal(value_at(session->patch, "/map/look-glow/from"), "/old");
    assert_int_equal(maps_find(session->patch, "a"), -1);
    session_destroy(session);
}

static void a_reload_takes_up_an_edited_sequence_and_tuning(void **state) {
    (void)state;
    static const char PATCH[] = "[seq]\nsource = bfile:3:b.txt\n[music]\nscale = a.scl\n";
    write_file("b.txt", "1 1\n");
    write_file("a.scl", "mine\n2\n300.0\n2/1\n");
    Session *session = session_of_file(write_file("files.nacci", "%s", PATCH).chars);
    Reloader reloader = {.patch.stamps = {0}};
    look_at_files(&reloader, session);
    write_file("b.txt", "1 2\n");
    write_file("a.scl", "mine\n2\n500.0\n2/1\n");
    write_file("files.nacci", "%s\n", PATCH);
    look_at_files(&reloader, session);
    assert_int_equal(session->patch->assets.source.terms->values[0], 2);
    assert_near(session->patch->custom_scale.pitches[1], 5, 1e-9);
    session_destroy(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_outlasts_a_load),
        cmocka_unit_test(it_outlasts_cues),
        cmocka_unit_test(the_setup_of_a_set_wins_over_that_of_its_cues),
        cmocka_unit_test(it_outlasts_undo_snapshots_and_randomising),
        cmocka_unit_test(a_reload_changes_only_what_was_edited),
        cmocka_unit_test(what_nobody_chose_comes_from_each_patch),
        cmocka_unit_test(a_reload_takes_up_an_edited_sequence_and_tuning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
