#include "support.h"

#include "base/memory.h"
#include "io/osc/values.h"
#include "param/palette_file.h"
#include "param/value_text.h"
#include "patch/assign.h"
#include "session/lifecycle.h"

static void check_palette(const char *typed, const char *expected) {
    char text[256];
    snprintf(text, sizeof text, "[look]\npalette = %s\n", typed);
    Patch *patch = patch_of(text);
    assert_string_equal(value_at(patch, "/look/palette"), expected);
    patch_destroy(patch);

    Session *session = session_of("");
    snprintf(text, sizeof text, "/look/palette %s", typed);
    send_to(session, text);
    assert_string_equal(value_at(session->patch, "/look/palette"), expected);
    session_destroy(session);
}

static void lists_are_told_from_indices_and_comments(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"1b0f2e ff6a00 ffe9b0", "1b0f2e ff6a00 ffe9b0"},
        {"#FF6A00, #1b0f2e,#f60 ; warm", "ff6a00 1b0f2e ff6600"},
        {"#ff6a00 #ffe9b0 # warm", "ff6a00 ffe9b0"},
        {"#ff6a00 #ffe9b0 #warm", "ff6a00 ffe9b0"},
        {"1b0f2e #ff6a00 0xffe9b0ff", "1b0f2e ff6a00 ffe9b0"},
        {"\"#ff6a00 #ffe9b0\" #facade", "ff6a00 ffe9b0"},
        {"123456 654321 000100", "123456 654321 000100"},
        {"1e5000", "#1e5000"},
        {"#000003", "#000003"},
        {"3", "jade"},
        {"000003 #facade", "jade"},
        {"7", "sunset"},
        {"gold #facade", "gold"},
    };
    for (int i = 0; i < COUNT_OF(CASES); i++) check_palette(CASES[i][0], CASES[i][1]);
}

static void check_refused(const char *text, const char *cause) {
    Report report = {0};
    assert_null(try_patch(text, &report));
    assert_contains(report.first_error.message, cause);
    report_free(&report);
}

static void bad_lists_are_refused(void **state) {
    (void)state;
    check_refused("/look/palette = #ff6a00 #ffe9bz #102030", "'#ffe9bz' is not a colour");
    check_refused("/look/palette = 255 128 100", "'255' is not a colour");
    check_refused("/look/palette = #warm", "needs a value");
    check_refused("/look/palette = sunsat", "the nearest is 'sunset'");
    Text text = {0};
    text_printf(&text, "/look/palette =");
    for (int i = 0; i <= PALETTE_COLOUR_MAX; i++) text_printf(&text, " %06d", i);
    check_refused(text.chars, "more than 256 colours");
    text_free(&text);
}

static void a_colour_is_hex_and_a_comment_stays_one(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"#ff3300", "1 0.2 0 1"},     {"ff3300", "1 0.2 0 1"},      {"#F30 #bad", "1 0.2 0 1"},
        {"#ff330066", "1 0.2 0 0.4"}, {"#3f06 ; x", "0.2 1 0 0.4"}, {"1 0 0 #bad", "1 0 0 1"},
    };
    Path shader = write_file("tint.fs", "/*{\"INPUTS\": [{\"NAME\": \"c\", \"TYPE\": \"color\"}],\n"
                                        "\"DEFAULTS\": {\"/scene/c\": \"#00f\", \"/look/palette\": \"#f00 #0f0\"}}*/");
    for (int i = 0; i < COUNT_OF(CASES); i++) {
        Path file = write_file("tint.nacci", "/patch/title = #facade\n/scene/name = %s\n[snapshot/1]\n/scene/c = %s\n",
                               shader.chars, CASES[i][0]);
        Session *session = session_of_file(file.chars);
        assert_string_equal(value_at(session->patch->snapshots[0], "/scene/c"), CASES[i][1]);
        assert_string_equal(value_at(session->patch, "/scene/c"), "0 0 1 1");
        assert_string_equal(value_at(session->patch, "/look/palette"), "ff0000 00ff00");
        assert_string_equal(session->patch->texts.title, "");
        char event[64];
        snprintf(event, sizeof event, "/scene/c %s", CASES[i][0]);
        send_to(session, event);
        assert_string_equal(value_at(session->patch, "/scene/c"), CASES[i][1]);
        session_destroy(session);
    }
}

static void check_after_setting(Session *session, Ref ref, const char *typed, const char *expected) {
    assert_true(patch_set(session->patch, ref, typed, NULL, &(bool){false}, &(Error){""}));
    Text text = {0};
    patch_format(session->patch, (Ref){ref.param, 0, WHOLE_VALUE}, &text);
    assert_string_equal(text.chars, expected);
    text_free(&text);
}

static void a_colour_without_alpha_may_be_automatic(void **state) {
    (void)state;
    static const Param ROW = {"/test/colour", TYPE_COLOUR, offsetof(Values, picture.layer.camera.target),
                              "auto",         {0, 1},      .flags = PARAM_AUTO,
                              .parts = 3};
    Session *session = session_of("");
    Ref whole = {&ROW, 0, WHOLE_VALUE}, green = {&ROW, 0, 1};
    check_after_setting(session, whole, "#ff330080", "1 0.2 0");
    check_after_setting(session, whole, "auto", "auto");
    assert_string_equal(reported_value_of(session, whole, STYLE_PLAIN).text, "auto");
    ReportedValue typed = reported_value_of(session, whole, STYLE_TYPED);
    assert_string_equal(typed.types, "fff");
    for (int i = 0; i < 3; i++) assert_near(typed.numbers[i], 1, 0);
    check_after_setting(session, green, "0.5", "1 0.5 1");
    check_after_setting(session, green, "auto", "auto");
    session_destroy(session);
}

static void files_are_read_as_their_programs_write_them(void **state) {
    (void)state;
    static const char *const FILES[] = {
        "\xef\xbb\xbfGIMP Palette\r\nName: 3 Fires\r\nColumns: 16\r\n#\r\n 27  15  46\tNight 2\r\n\r\n255 106   0\r\n",
        "GIMP Palette\nChannels: RGBA\n#Colors: 2\n27\t15\t46\t255\tUntitled\n255\t106\t0\t128\tff6a00",
        "27 15 46  An old map, by 3 people\r\n256 106 000;last\r\n\x1a\x1a",
    };
    for (int i = 0; i < COUNT_OF(FILES); i++) {
        CustomPalette custom;
        assert_true(
            palette_read_file(write_file(i < 2 ? "a.gpl" : "a.map", "%s", FILES[i]).chars, &custom, &(Error){""}));
        assert_memory_equal(&custom, (&(CustomPalette){2, {0x1b0f2e, 0xff6a00}}), sizeof custom);
    }
}

static void check_file_refused(const char *text, const char *cause) {
    Error error;
    assert_false(palette_read_file(write_file("bad.map", "%s", text).chars, &(CustomPalette){0}, &error));
    assert_contains(error.message, cause);
}

static void files_have_limits_and_errors_name_the_line(void **state) {
    (void)state;
    check_file_refused("0 0 0\n\n1 257 3\n", "bad.map:3: expected red, green and blue");
    check_file_refused("0 0\n", "bad.map:1: ");
    check_file_refused("0 0 0.5\n", "bad.map:1: ");
    check_file_refused("GIMP Palette\n", "bad.map has no colours");
    check_file_refused("", "bad.map has no colours");
    Text text = {0};
    for (int i = 0; i < PALETTE_FILE_COLOUR_MAX; i++) text_printf(&text, "0 %d %d\n", i / 256, i % 256);
    CustomPalette custom;
    assert_true(palette_read_file(write_file("long.map", "%s", text.chars).chars, &custom, &(Error){""}));
    assert_near(custom.count, PALETTE_COLOUR_MAX, 0);
    for (int i = 0; i < PALETTE_COLOUR_MAX; i++) assert_near(custom.colours[i], 16 * i, 0);
    text_printf(&text, "1 1 1\n");
    check_file_refused(text.chars, "bad.map:4097: more than 4096 colours");
    text_free(&text);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_are_told_from_indices_and_comments),
        cmocka_unit_test(bad_lists_are_refused),
        cmocka_unit_test(a_colour_is_hex_and_a_comment_stays_one),
        cmocka_unit_test(a_colour_without_alpha_may_be_automatic),
        cmocka_unit_test(files_are_read_as_their_programs_write_them),
        cmocka_unit_test(files_have_limits_and_errors_name_the_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
