#include "support.h"

#include "patch/maps.h"
#include "patch/reload.h"

#include <stdlib.h>

/* As the first release saved it, after blackout had been used and a controller learnt. */
static const char SAVED[] = "format = 1\n[master]\nblackout = false\n[fx/8]\nname = cornerpin\ntop_left = 0.04 0.98\n"
                            "top_right = 0.9 0.9\n[map/look-glow]\nfrom = /old\nto = /look/glow\nmode = knob\n"
                            "[map/fog]\nfrom = /fog\nto = /look/fog\nmode = knob\n[latency]\nsync = 0.01\n";

static void change_the_setup(Desk *desk) {
    send_to(desk, "/master/blackout on\n/fx/8/top_left 0.2 0.7\n/latency/sync 0.03\n/control/learn /look/glow\n"
                  "/new 0.5\n/map/fog/remove");
}

static void assert_setup_as_changed(const Desk *desk) {
    assert_near(number_at(desk, "/master/blackout"), 1, 0);
    assert_near(number_at(desk, "/latency/sync"), 0.03, 0);
    assert_string_equal(value_at(desk->patch, "/fx/8/top_left"), "0.2 0.7");
    assert_string_equal(value_at(desk->patch, "/map/look-glow/from"), "/new");
    assert_int_equal(maps_find(desk->patch, "fog"), -1);
}

static void look_at_files(Reloader *reloader, Desk *desk) {
    for (int look = 0; look < 2; look++) reload_what_changed(reloader, desk);
}

static void it_outlasts_a_load(void **state) {
    (void)state;
    Path saved = write_file("saved.nacci", "%s", SAVED);
    Desk *desk = desk_of_file(saved.chars);
    change_the_setup(desk);
    assert_true(desk_load(desk, ".", saved.chars, &(Error){""}));
    assert_setup_as_changed(desk);
    send_to(desk, "/fx/8/name none");
    assert_true(desk_load(desk, ".", saved.chars, &(Error){""}));
    assert_string_equal(value_at(desk->patch, "/fx/8/name"), "none");
    desk_destroy(desk);
}

static void it_outlasts_cues(void **state) {
    (void)state;
    write_file("saved.nacci", "%s", SAVED);
    Desk *desk =
        desk_of_file(write_file("set.nacci", "%s[cue/1]\npatch = mobius\n[cue/2]\npatch = saved.nacci\n", SAVED).chars);
    change_the_setup(desk);
    for (int cue = 0; cue < 3; cue++) {
        send_to(desk, "/cue/next");
        assert_setup_as_changed(desk);
    }
    desk_destroy(desk);
}

static void the_setup_of_a_set_wins_over_that_of_its_cues(void **state) {
    (void)state;
    write_file("saved.nacci", "%s", SAVED);
    Desk *desk = desk_of_file(write_file("set.nacci", "[cue/1]\npatch = saved.nacci\n[fx/8]\nname = cornerpin\n"
                                                      "[latency]\nsync = 0.05\n[map/on]\nfrom = /old\nto = /cue/next\n")
                                  .chars);
    assert_near(number_at(desk, "/latency/sync"), 0.05, 0);
    assert_string_equal(value_at(desk->patch, "/fx/8/top_left"), "0 1");
    assert_string_equal(value_at(desk->patch, "/map/on/from"), "/old");
    assert_int_equal(maps_find(desk->patch, "look-glow"), -1);
    desk_destroy(desk);
}

static void it_outlasts_undo_snapshots_and_randomising(void **state) {
    (void)state;
    Desk *desk = desk_of(SAVED);
    send_to(desk, "/snapshot/store 1\n/scene/power 5\n/snapshot/store 2");
    desk_tick(desk, 1);
    change_the_setup(desk);
    desk_tick(desk, 2);
    send_to(desk, "/edit/undo");
    assert_near(number_at(desk, "/scene/power"), 8, 0);
    static const char *const MOVES[] = {"/edit/redo", "/snapshot/recall 1", "/snapshot/morph 0.4", "/edit/randomise"};
    for (int i = 0; i < 4; i++) {
        assert_setup_as_changed(desk);
        send_to(desk, MOVES[i]);
        desk_tick(desk, 3 + i);
    }
    assert_setup_as_changed(desk);
    desk_destroy(desk);
}

static void a_reload_changes_only_what_was_edited(void **state) {
    (void)state;
    Desk *desk = desk_of_file(write_file("saved.nacci", "%s", SAVED).chars);
    Reloader reloader = {.patch.stamps = {0}};
    look_at_files(&reloader, desk);
    change_the_setup(desk);
    write_file("saved.nacci", "%s[scene]\npower = 3\n[fx/8]\ntop_right = 0.8 0.8\n[latency]\npicture = 0.1\n", SAVED);
    look_at_files(&reloader, desk);
    assert_setup_as_changed(desk);
    assert_near(number_at(desk, "/scene/power"), 3, 0);
    assert_near(number_at(desk, "/latency/picture"), 0.1, 0);
    assert_string_equal(value_at(desk->patch, "/fx/8/top_right"), "0.8 0.8");

    write_file("saved.nacci", "[fx/8]\nname = mirror\n[map/fog]\nfrom = /other\nto = /look/fog\nmode = knob\n");
    look_at_files(&reloader, desk);
    assert_string_equal(value_at(desk->patch, "/fx/8/name"), "mirror");
    assert_string_equal(value_at(desk->patch, "/map/fog/from"), "/other");
    assert_int_equal(maps_find(desk->patch, "look-glow"), -1);
    desk_destroy(desk);
}

static void what_nobody_chose_comes_from_each_patch(void **state) {
    (void)state;
    Desk *desk = desk_of("[map/a]\nfrom = /old\nto = /look/bloom\nmode = knob\n");
    Path first = write_file("first.nacci", "[fx/8]\nname = mirror\n[latency]\nsync = 0.2\n");
    assert_true(desk_load(desk, ".", first.chars, &(Error){""}));
    assert_string_equal(value_at(desk->patch, "/fx/8/name"), "mirror");
    assert_true(desk_load(desk, ".", write_file("saved.nacci", "%s", SAVED).chars, &(Error){""}));
    assert_string_equal(value_at(desk->patch, "/fx/8/top_left"), "0.04 0.98");
    assert_near(number_at(desk, "/latency/sync"), 0.01, 0);
    assert_string_equal(value_at(desk->patch, "/map/look-glow/from"), "/old");
    assert_int_equal(maps_find(desk->patch, "a"), -1);
    desk_destroy(desk);
}

static void a_reload_takes_up_an_edited_sequence_and_tuning(void **state) {
    (void)state;
    static const char PATCH[] = "[seq]\nsource = bfile:3:b.txt\n[music]\nscale = a.scl\n";
    write_file("b.txt", "1 1\n");
    write_file("a.scl", "mine\n2\n300.0\n2/1\n");
    Desk *desk = desk_of_file(write_file("files.nacci", "%s", PATCH).chars);
    Reloader reloader = {.patch.stamps = {0}};
    look_at_files(&reloader, desk);
    write_file("b.txt", "1 2\n");
    write_file("a.scl", "mine\n2\n500.0\n2/1\n");
    write_file("files.nacci", "%s\n", PATCH);
    look_at_files(&reloader, desk);
    assert_int_equal(desk->patch->cast.source.terms->values[0], 2);
    assert_near(desk->patch->custom_scale.pitches[1], 5, 1e-9);
    desk_destroy(desk);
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
