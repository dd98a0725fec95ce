#include "support.h"

#include "base/memory.h"
#include "param/pattern.h"
#include "patch/shader_switch.h"
#include "patch/write.h"

#include <stdlib.h>
#include <string.h>

static void patterns_follow_the_specification(void **state) {
    (void)state;
    static const struct {
        const char *pattern, *address;
        bool matches;
    } CASES[] = {
        {"/voice/*/gain", "/voice/12/gain", true},      {"/voice/*", "/voice/1/gain", false},
        {"/voice/?/gain", "/voice/12/gain", false},     {"/voice/[1-3]/g*n", "/voice/2/gain", true},
        {"/voice/[!1-3]/gain", "/voice/2/gain", false}, {"/voice/{1,10}/pan", "/voice/10/pan", true},
        {"/voice/[1-3/gain", "/voice/2/gain", false},   {"/*a*a*a*a*a*a*a*a*a*b", "/aaaaaaaaaaaaaaaaaaaaaaaaa", false},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++)
        assert_int_equal(pattern_matches(CASES[i].pattern, CASES[i].address), CASES[i].matches);
}

static void later_lines_win_and_explicit_values_beat_the_scene(void **state) {
    (void)state;
    Patch *patch = patch_of("[camera]\ndistance = 5\ntarget/y = 2\n[scene]\nscale = -2\nname = mandelbox\n"
                            "[voice/*]\ngain = 0.25\n[voice/[2-3]]\ngain = 0.5\n[music]\nroot = C#3 ; a comment\n");
    assert_string_equal(value_at(patch, "/camera/distance"), "5");
    assert_string_equal(value_at(patch, "/camera/target"), "0 2 0");
    assert_string_equal(value_at(patch, "/look/palette"), "gold");
    assert_string_equal(value_at(patch, "/scene/scale"), "-2");
    assert_string_equal(value_at(patch, "/voice/3/gain"), "0.5");
    assert_string_equal(value_at(patch, "/voice/64/gain"), "0.25");
    assert_near(patch->values.music.root, 49, 0);
    patch_destroy(patch);
}

static void a_scene_remembers_what_it_last_had(void **state) {
    (void)state;
    Patch *patch = patch_of("[scene]\npower = 3\n[camera]\ndistance = 5\n");
    const Scene *bulb = patch->assets.scenes[0];
    Error error;
    switch_shader(patch, 0, catalogue_find(test_catalogue(), &SCENE_KIND, NULL, "mandelbox", &error));
    assert_near(patch->values.picture.layer.camera.distance, patch->assets.scenes[0]->defaults.camera.distance, 0);
    switch_shader(patch, 0, bulb);
    assert_string_equal(value_at(patch, "/scene/power"), "3");
    assert_string_equal(value_at(patch, "/camera/distance"), "5");
    patch_destroy(patch);
}

static void every_error_is_reported_with_its_line(void **state) {
    (void)state;
    Report report = {0};
    assert_null(try_patch("[transport]\nbmp = 90\nswing = lots\n[music]\nscale = dorain\nnonsense\n"
                          "[map/a]\nfrom = /voice/1/evn\nto = /camera/yaw\n[map/b]\nto = /camera/yaw\n",
                          &report));
    assert_int_equal(report.errors, 6);
    assert_contains(report.lines.chars, ":2: unknown address /transport/bmp; the nearest is /transport/bpm");
    assert_contains(report.lines.chars, ":3: /transport/swing: 'lots' is not a number");
    assert_contains(report.lines.chars, ":5: /music/scale: unknown choice 'dorain'; the nearest is 'dorian'");
    assert_contains(report.lines.chars, ":6: expected 'key = value'");
    assert_contains(report.lines.chars, ":8: /map/a/from: unknown source /voice/1/evn; the nearest is /voice/1/env");
    assert_contains(report.lines.chars, ":11: the map 'b' has no 'from'");
    report_free(&report);
}

static void a_newer_format_is_refused_by_name(void **state) {
    (void)state;
    Report report = {0};
    assert_null(try_patch("format = 2\n[future]\nknob = 1\n", &report));
    assert_int_equal(report.errors, 1);
    assert_contains(report.lines.chars, "format 2 is newer");
    report_free(&report);
}

typedef struct {
    Patch *patch;
    uint64_t seed;
} Scramble;

static void scramble(Ref ref, void *context) {
    Scramble *job = context;
    if (!param_has_slots(ref.param) || ref.param->flags & PARAM_SIGNAL || random_below(&job->seed, 3) == 0) return;
    double numbers[SLOTS_IN(NoteList)] = {0};
    bool is_notes = ref.param->type == TYPE_NOTES;
    int count = is_notes ? 1 + (int)random_below(&job->seed, NOTES_MAX) : ref_is_scalar(ref) ? 1 : ref_width(ref);
    numbers[0] = count;
    for (int i = 0; i < count; i++) {
        double number = param_from_fader(ref.param, random_below(&job->seed, 1000003) / 1000003.0);
        numbers[is_notes + i] = is_notes && i % 5 == 1 ? VALUE_REST : number;
    }
    patch_set_numbers(job->patch, ref, numbers);
}

static void saving_then_loading_changes_nothing(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= 6; seed++) {
        Patch *patch = patch_of("[layer/scene]\nname = doyle2\n"
                                "[patch]\ntitle = \"a ; b \"\"c\"\" # d\"\n[seq]\nsource = pattern:0,2,1\n"
                                "[voice/*]\npan = 0.1\n[map/größe]\nfrom = /fader\nto = /voice/[1-4]/cutoff\n");
        Space space = patch_space(patch);
        space_visit_all(&space, scramble, &(Scramble){patch, seed});
        Text text = {0};
        patch_write(patch, &text);
        Patch *loaded = patch_of(text.chars);
        assert_memory_equal(&loaded->values, &patch->values, sizeof(Values));
        assert_string_equal(loaded->texts.title, "a ; b \"c\" # d");
        assert_string_equal(value_at(loaded, "/map/größe/to"), "/voice/[1-4]/cutoff");
        assert_true(source_equals(&loaded->assets.source, &patch->assets.source));
        text_free(&text);
        patch_destroy(loaded);
        patch_destroy(patch);
    }
}

static void damaged_text_gives_a_patch_or_an_error(void **state) {
    (void)state;
    static const char LETTERS[] = "[]{}*?/=;#\"', \n-.019e\xc3";
    Text original = {0};
    Error error;
    Path path = path_join(test_catalogue()->library.bundled.chars, "patches/tribonacci.nacci");
    assert_true(file_read_text(path.chars, &original, &error));
    uint64_t seed = 7;
    int refused = 0, rounds = 150;
    for (int round = 0; round < rounds; round++) {
        char *text = memory_copy_text(original.chars);
        for (int i = 0; i <= round % 12; i++)
            text[random_below(&seed, (uint32_t)original.length)] = LETTERS[random_below(&seed, sizeof LETTERS - 1)];
        Report report = {0};
        Patch *patch = try_patch(text, &report);
        assert_int_equal(patch == NULL, report.errors > 0);
        refused += patch == NULL;
        patch_destroy(patch);
        report_free(&report);
        free(text);
    }
    assert_in_range(refused, 1, rounds - 1);
    text_free(&original);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(patterns_follow_the_specification),
        cmocka_unit_test(later_lines_win_and_explicit_values_beat_the_scene),
        cmocka_unit_test(a_scene_remembers_what_it_last_had),
        cmocka_unit_test(every_error_is_reported_with_its_line),
        cmocka_unit_test(a_newer_format_is_refused_by_name),
        cmocka_unit_test(saving_then_loading_changes_nothing),
        cmocka_unit_test(damaged_text_gives_a_patch_or_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
