#include "support.h"

#include "base/memory.h"
#include "control/dispatch.h"
#include "engine/motion.h"
#include "patch/maps.h"
#include "patch/write.h"
#include "session/lifecycle.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static char *text_of(const Session *session) {
    Text text = {0};
    patch_write(session->patch, &text);
    return text.chars;
}

static void snapshots_are_recalled_and_morphed(void **state) {
    (void)state;
    Session *session = session_of("[camera]\nyaw = 170\n[voice/1]\ncutoff = 100\n");
    send_to(session, "/snapshot/store 1\n/camera/yaw -150\n/voice/1/cutoff 10000\n/scene/power 4\n/music/scale blues\n"
                     "/snapshot/store 2\n/snapshot/morph 0.25");
    dispatch_tick(session, 1);
    assert_near(remainder(number_at(session, "/camera/yaw") - 180, 360), 0, 1e-9);
    assert_near(number_at(session, "/voice/1/cutoff"), 100 * sqrt(10), 1e-9);
    assert_near(number_at(session, "/scene/power"), 7, 1e-9);
    assert_string_equal(value_at(session->patch, "/music/scale"), "minor");
    send_to(session, "/scene/name kifs\n/snapshot/recall 2");
    assert_string_equal(value_at(session->patch, "/scene/power"), "4");
    send_to(session, "/snapshot/glide 4\n/snapshot/recall 1");
    dispatch_tick(session, 3);
    assert_near(number_at(session, "/scene/power"), 6, 1e-9);
    dispatch_tick(session, 5.5);
    assert_string_equal(value_at(session->patch, "/voice/1/cutoff"), "100");
    session_destroy(session);
}

static void undo_goes_back_a_gesture_at_a_time(void **state) {
    (void)state;
    static const char *const GESTURES[] = {"/scene/power 3\n/scene/power 4", "/scene/name kifs\n/scene/scale 0.9",
                                           "/map/m/from /a\n/map/m/to /look/fog\n/fx/2/name trails\n/fx/2/decay 2",
                                           "/edit/randomise", "/map/m/remove\n/music/scale 0 3 7"};
    Session *session = session_of("");
    char *states[COUNT_OF(GESTURES) + 1] = {text_of(session)};
    for (int i = 0; i < COUNT_OF(GESTURES); i++) {
        send_to(session, GESTURES[i]);
        dispatch_tick(session, i + 1);
        states[i + 1] = text_of(session);
        assert_string_not_equal(states[i + 1], states[i]);
    }
    for (int move = 1 - COUNT_OF(GESTURES); move <= COUNT_OF(GESTURES); move++) {
        send_to(session, move <= 0 ? "/edit/undo" : "/edit/redo");
        char *text = text_of(session);
        assert_string_equal(text, states[abs(move)]);
        free(text);
    }
    for (int i = 0; i < COUNT_OF(states); i++) free(states[i]);
    session_destroy(session);
}

static void randomising_stays_near_home_and_leaves_the_notes(void **state) {
    (void)state;
    Session *session = session_of("");
    enum { PRESSES = 1000 };
    double farthest = 0, squares = 0;
    for (int i = 0; i < PRESSES; i++) {
        send_to(session, "/edit/randomise");
        double away = fabs(number_at(session, "/scene/power") - 8);
        farthest = fmax(farthest, away);
        squares += away * away;
    }
    /* A nudge has a variance of 1/6 and keeps 0.85 of the way from home. With no such pull it would fill the fader. */
    assert_near(sqrt(squares / PRESSES), sqrt(1.0 / 6 / (1 - 0.85 * 0.85)), 0.15);
    assert_below(farthest, 3.2);
    char *text = text_of(session);
    static const char *const UNTOUCHED[] = {"bpm", "notes", "gain", "iterations", "distance", "[voice/5]"};
    for (int i = 0; i < COUNT_OF(UNTOUCHED); i++) assert_null(strstr(text, UNTOUCHED[i]));
    free(text);
    session_destroy(session);
}

static void assert_same_slots(const Patch *patch, const Patch *expected, int from, int to) {
    for (int slot = from; slot < to; slot++)
        assert_near(slot_value(&patch->values, slot), slot_value(&expected->values, slot), 0);
}

/* A journal holds the knobs that a control turned, and not what the control received. */
static void assert_same_maps(const Patch *patch, const Patch *expected) {
    assert_int_equal(patch->texts.map_count, expected->texts.map_count);
    for (int map = 0; map < expected->texts.map_count; map++) {
        assert_string_equal(patch->texts.maps[map].name, expected->texts.maps[map].name);
        assert_string_equal(patch->texts.maps[map].from, expected->texts.maps[map].from);
        assert_string_equal(patch->texts.maps[map].to, expected->texts.maps[map].to);
        int offset = map * SLOTS_IN(MapValues);
        assert_same_slots(patch, expected, SLOT_OF(maps) + offset, SLOT_OF(maps[0].received) + offset);
    }
}

static void a_journal_replays_to_the_same_patch(void **state) {
    (void)state;
    Session *live = session_of(""), *replayed = session_of("");
    Text journal = {0};
    live->journal = &journal;
    replayed->replaying = true;
    send_to(
        live,
        "/patch/load fibonacci\n/snapshot/store 1\n/edit/randomise\n/patch/title \"a  b ; c\"\n/voice/2/notes 0 - 4\n"
        "/snapshot/store 2\n/snapshot/morph 0.7\n/control/learn /voice/1/mute\n/pad 1\n/pad 0\n/pad 1\n"
        "/map/tide/remove\n/norm/voice/*/pan 0.3\n/seq/source pattern:1,0,2\n/master/panic");
    dispatch_tick(live, 1);
    /* The morph has now brought back the snapshots' maps, so only what is done to them from here on lasts. */
    send_to(live, "/map/tide/remove\n/map/new/from /fader\n/map/new/to /look/fog\n/map/new/in 0.1 0.9\n"
                  "/map/new/out 0.2 0.4\n/map/new/curve exp\n/map/new/mode set\n/map/new/attack 0.3\n"
                  "/map/new/release 0.6\n/fader 0.35\n/seq/source pattern:2,0,1");
    dispatch_tick(live, 2);
    send_to(live, "/scene/name domain\n/scene/zero1/x 0.123456789012345\n/edit/undo\n/edit/redo");
    journal.chars[journal.length - 1] = '\0';
    send_to(replayed, journal.chars);
    replayed->patch->values.setup.snapshot_morph = 0.7;
    assert_same_slots(replayed->patch, live->patch, SLOT_OF(music), SLOT_OF(maps));
    assert_same_maps(replayed->patch, live->patch);
    assert_same_slots(replayed->patch, live->patch, SLOT_OF(cues), SLOTS_IN(Values));
    assert_string_equal(value_at(replayed->patch, "/map/new/out"), "0.2 0.4");
    assert_near(replayed->patch->values.maps[maps_find(replayed->patch, "new")].received, 0.35, 0);
    assert_int_equal(maps_find(replayed->patch, "tide"), -1);
    assert_string_equal(replayed->patch->texts.title, "a  b ; c");
    assert_string_equal(value_at(replayed->patch, "/scene/name"), "domain");
    assert_true(source_equals(&replayed->patch->assets.source, &live->patch->assets.source));
    text_free(&journal);
    session_destroy(live);
    session_destroy(replayed);
}

enum { RATE_HZ = 48000 };

typedef struct {
    Session *session;
    Settings settings;
    Engine *engine;
    Motion *motion;
    double entries_s[8], step, step_s;
} Playing;

static void take_signal(const Signal *signal, void *context) {
    Playing *playing = context;
    if (signal->leaving) return;
    if (signal->generation != playing->session->heard_generation)
        playing->entries_s[signal->generation] = signal->time_s;
    session_hear(playing->session, signal->slot, signal->value, signal->generation);
    motion_hear(playing->motion, signal);
    if (signal->slot == SLOT_OF(signals.step)) playing->step = signal->value, playing->step_s = signal->time_s;
}

static Playing *playing_of(const char *text) {
    Playing *playing = memory_alloc(sizeof *playing);
    playing->session = session_of(text);
    session_settings(playing->session, &playing->settings);
    playing->motion = motion_create(&playing->settings);
    playing->engine = engine_create(&(EngineDesc){RATE_HZ, true, take_signal, playing}, &playing->settings);
    return playing;
}

static void play_until(Playing *playing, double time_s) {
    for (; engine_next_block_s(playing->engine) < time_s; engine_run_block(playing->engine)) {
        dispatch_tick(playing->session, engine_next_block_s(playing->engine));
        if (!playing->session->changed) continue;
        session_settings(playing->session, &playing->settings);
        engine_set(playing->engine, &playing->settings);
    }
}

static void playing_free(Playing *playing) {
    engine_destroy(playing->engine);
    motion_destroy(playing->motion);
    session_destroy(playing->session);
    free(playing);
}

static void cues_come_in_on_their_bar_lines(void **state) {
    (void)state;
    Playing *playing = playing_of("[cue/1]\npatch = tribonacci\nbars = 2\n[cue/2]\npatch = mobius\nfade = 64\n"
                                  "[cue/3]\npatch = fibonacci\nbars = 1\nfade = 0\n[master]\ngain = 0.5\n");
    double second_s = 8 * 60 / 96.0, third_s = second_s + 12 * 60 / 118.0;
    play_until(playing, 10);
    assert_string_equal(playing->session->patch->name.chars, "mobius");
    assert_near(number_at(playing->session, "/master/gain"), 0.5, 0);
    send_to(playing->session, "/cue/previous\n/cue/go 3");
    play_until(playing, third_s + 0.01);
    assert_near(playing->step, 0, 0);
    assert_near(playing->step_s, third_s, 1.0 / RATE_HZ);
    play_until(playing, 15);
    assert_near(playing->entries_s[1], second_s, 0);
    assert_near(playing->entries_s[4], third_s + 4 * 60 / 76.0, 1.0 / RATE_HZ);
    assert_int_equal(playing->session->cues.current, 0);
    playing_free(playing);
}

/* Of the yaw's steps from frame to frame. */
static double unevenness_after(Playing *playing, double start_s) {
    double yaws[3] = {0}, worst = 0;
    for (int frame = 0; frame < 120; frame++) {
        play_until(playing, start_s + frame / 60.0 - (double)BLOCK_FRAMES / RATE_HZ);
        memmove(yaws, yaws + 1, 2 * sizeof *yaws);
        yaws[2] = motion_at(playing->motion, start_s + frame / 60.0)->picture.layer.camera.yaw_deg;
        if (frame >= 2) worst = fmax(worst, fabs(remainder(yaws[2] - 2 * yaws[1] + yaws[0], 360)));
    }
    return worst;
}

static const char SPINNING[] = "[transport]\nbpm = 133\n[seq]\nvoices = 1\n[camera]\nyaw = 0\nspin = 7.01\n";

static void hour_twelve_is_as_exact_as_the_start(void **state) {
    (void)state;
    /* Half an hour into it, the count of frames no longer fits 31 bits. */
    const double late_s = 12.5 * 3600;
    Playing *playing = playing_of(SPINNING);
    assert_below(unevenness_after(playing, 1), 1e-9);
    play_until(playing, late_s + 2);
    assert_near(playing->step, 4 * 133 * late_s / 60 + 17, 0);
    assert_near((playing->step_s - late_s) * RATE_HZ, round(17 * 15.0 * RATE_HZ / 133), 1e-5);
    double yaw_deg = motion_at(playing->motion, late_s + 2)->picture.layer.camera.yaw_deg;
    assert_near(remainder(yaw_deg - 7.01 * (late_s + 2), 360), 0, 1e-6);
    assert_below(unevenness_after(playing, late_s + 2), 1e-9);
    playing_free(playing);
}

static void a_jump_to_a_far_beat_is_exact(void **state) {
    (void)state;
    Playing *playing = playing_of(SPINNING);
    play_until(playing, 3);
    send_to(playing->session, "/transport/locate 95760");
    double located_s = engine_next_block_s(playing->engine);
    play_until(playing, located_s + 2);
    assert_near(playing->step, 4 * 95760 + 17, 0);
    assert_near((playing->step_s - located_s) * RATE_HZ, round(17 * 15.0 * RATE_HZ / 133), 1e-6);
    assert_below(unevenness_after(playing, located_s + 2), 1e-9);
    playing_free(playing);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(snapshots_are_recalled_and_morphed),
        cmocka_unit_test(undo_goes_back_a_gesture_at_a_time),
        cmocka_unit_test(randomising_stays_near_home_and_leaves_the_notes),
        cmocka_unit_test(a_journal_replays_to_the_same_patch),
        cmocka_unit_test(cues_come_in_on_their_bar_lines),
        cmocka_unit_test(hour_twelve_is_as_exact_as_the_start),
        cmocka_unit_test(a_jump_to_a_far_beat_is_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
