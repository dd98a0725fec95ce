#include "support.h"

#include "patch/maps.h"
#include "patch/write.h"
#include "session/lifecycle.h"
#include "session/patch_load.h"

#include <stdlib.h>
#include <string.h>

static char *piece_of(const Session *session) {
    Text text = {0};
    patch_write_piece(session->patch, &text);
    return text.chars;
}

static void saved_snapshots_recall_as_they_were_stored(void **state) {
    (void)state;
    static const char *const CHANGES[] = {
        "/scene/power 4\n/voice/2/notes 0 - 4\n/patch/title \"a ; b\"\n/transport/bpm 77",
        "/scene/name kifs\n/scene/scale 0.9\n/camera/yaw 12\n/map/m/remove\n/fx/2/name trails\n/fx/2/decay 2",
        "/map/n/from /a\n/map/n/to /scene/scale\n/music/scale 0 3 7\n/seq/source mobius\n/voice/1/pan 0.5",
        "/fx/2/name none\n/voice/1/pan auto\n/scene/name mandelbulb\n/transport/bpm 90"};
    Session *live = session_of("[map/m]\nfrom = /lfo/1/value\nto = /look/fog\n");
    for (int i = 0; i < 4; i++) {
        send_to(live, CHANGES[i]);
        assert_true(snapshots_store(&live->snapshots, live->patch, 2 * i + 2, &(Error){""}));
    }
    Text text = {0};
    patch_write(live->patch, &text);
    Session *loaded = session_of(text.chars);
    for (int i = 0; i < 4; i++) {
        const Patch *stored = live->patch->snapshots[2 * i + 1];
        assert_null(loaded->patch->snapshots[2 * i]);
        assert_true(session_recall(loaded, 2 * i + 2, &(Error){""}));
        assert_memory_equal(&loaded->patch->values.music, &stored->values.music, sizeof(MusicValues));
        assert_memory_equal(&loaded->patch->values.picture.layer, &stored->values.picture.layer, sizeof(LayerValues));
        static const char *const ADDRESSES[] = {"/patch/title", "/seq/source", "/music/scale", "/fx/2/name"};
        for (int k = 0; k < 4; k++) {
            Ref ref = patch_ref(stored, ADDRESSES[k]);
            assert_true(patch_same_text(loaded->patch, ref, stored, ref));
        }
        assert_int_equal(maps_find(loaded->patch, "m") >= 0, i == 0);
        assert_int_equal(maps_find(loaded->patch, "n") >= 0, i >= 2);
    }
    text_free(&text);
    session_destroy(loaded);
    session_destroy(live);
}

static void a_snapshot_lies_over_the_patch(void **state) {
    (void)state;
    Session *session = session_of("[snapshot/3]\n/scene/power = 4\n[look]\nfog = 0.5\n[snapshot]\nto = 3\n");
    char *before = piece_of(session);
    send_to(session, "/look/fog 0.1\n/snapshot/recall 3");
    assert_near(number_at(session, "/scene/power"), 4, 0);
    assert_near(number_at(session, "/look/fog"), 0.5, 0);
    assert_null(strstr(before, "power"));
    free(before);
    session_destroy(session);
}

static void a_slip_is_an_error_but_a_missing_file_costs_only_the_snapshot(void **state) {
    (void)state;
    Report report = {0};
    assert_null(try_patch("[snapshot/1]\n/look/fogg = 1\n[snapshot/2]\n/look/fog = x\n", &report));
    assert_contains(report.lines.chars, ":2: unknown address /look/fogg");
    assert_contains(report.lines.chars, ":4: /look/fog");
    assert_null(try_patch("[snapshot/9]\n/look/fog = 1\n", &report));
    assert_contains(report.lines.chars, "numbered from 1 to 8");
    report_free(&report);
    Patch *patch =
        try_patch("[snapshot/1]\n/scene/name = gone.fs\n/scene/a = 1\n[snapshot/2]\n/scene/a = 1\n", &report);
    assert_true(patch && !patch->snapshots[0] && patch->snapshots[1]);
    assert_int_equal(report.warnings, 2);
    report_free(&report);
    patch_destroy(patch);
}

static void only_a_load_replaces_an_unsaved_snapshot(void **state) {
    (void)state;
    Path own = write_file("own.nacci", "[snapshot/1]\n/scene/power = 3\n[snapshot/2]\n/scene/power = 4\n");
    Session *session =
        session_of_file(write_file("set.nacci", "[cue/1]\npatch = tribonacci\n[cue/2]\npatch = own.nacci").chars);
    send_to(session, "/scene/power 5\n/snapshot/store 1\n/snapshot/store 3\n/cue/next\n/snapshot/recall 2");
    assert_near(number_at(session, "/scene/power"), 4, 0);
    send_to(session, "/snapshot/recall 1");
    assert_near(number_at(session, "/scene/power"), 5, 0);
    assert_true(session_load(session, ".", own.chars, &(Error){""}));
    send_to(session, "/snapshot/recall 1");
    assert_near(number_at(session, "/scene/power"), 3, 0);
    send_to(session, "/snapshot/recall 3");
    assert_near(number_at(session, "/scene/power"), 5, 0);
    session_destroy(session);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(saved_snapshots_recall_as_they_were_stored),
        cmocka_unit_test(a_snapshot_lies_over_the_patch),
        cmocka_unit_test(a_slip_is_an_error_but_a_missing_file_costs_only_the_snapshot),
        cmocka_unit_test(only_a_load_replaces_an_unsaved_snapshot),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
