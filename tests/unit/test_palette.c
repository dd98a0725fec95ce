#include "support.h"

#include "base/oklab.h"
#include "engine/motion.h"
#include "param/palette_samples.h"
#include "patch/randomise.h"
#include "patch/write.h"
#include "session/lifecycle.h"

#include <stdlib.h>

#define GLIDING "[look]\npalette_glide = 2\npalette = "
#define OWN "1b0f2e ff6a00 ffe9b0"

static void oklab_places_red_and_converts_back(void **state) {
    (void)state;

    Vector red = oklab_from_linear((Vector){{1, 0, 0}}), colour = {{0.2, 0.7, 0.4}};
    assert_below(vector_length(vector_plus(red, -1, (Vector){{0.628, 0.225, 0.126}})), 5e-4);
    assert_below(vector_length(vector_plus(oklab_to_linear(oklab_from_linear(colour)), -1, colour)), 1e-6);
}

static PaletteSamples samples_of(const char *text) {
    Patch *patch = patch_of(text);
    PaletteSamples samples;
    palette_sample(&patch->values.picture.layer.look, &samples);
    patch_destroy(patch);
    return samples;
}

static void lights_follow_the_colours(void **state) {
    (void)state;
    PaletteSamples fire = samples_of("/look/palette = 081040 ff2000 20a0ff fff0d0");
    const Vector *lights = fire.lights;
    assert_true(lights[PALETTE_GLOW].at[0] > 0.99 && lights[PALETTE_GLOW].at[2] < 0.01);
    assert_below(lights[PALETTE_RIM].at[0], 0.3 * lights[PALETTE_RIM].at[2]);
    assert_below(lights[PALETTE_SKY_HIGH].at[0], 0.5 * lights[PALETTE_SKY_HIGH].at[2]);
    assert_below(lights[PALETTE_SKY_HIGH].at[2], 0.06);
    assert_below(0.7, lights[PALETTE_KEY].at[2]);
    PaletteSamples black = samples_of("/look/palette = #000");
    for (int i = 0; i < PALETTE_LIGHT_COUNT; i++) assert_near(black.lights[i].at[0], black.lights[i].at[2], 1e-6);
    assert_near(black.lights[PALETTE_KEY].at[1], 1, 1e-6);
}

static void set_to(Motion *motion, const char *text) {
    Settings *settings = settings_of(text);
    motion_set(motion, settings);
    free(settings);
}

static Motion *motion_from(const char *text) {
    Settings *settings = settings_of(text);
    Motion *motion = motion_create(settings);
    free(settings);
    return motion;
}

static void tick(Motion *motion, double time_s) {
    motion_hear(motion, &(Signal){time_s, SLOT_OF(signals.beat), 0});
}

static LookValues look_at(Motion *motion, double time_s) {
    return motion_at(motion, time_s)->picture.layer.look;
}

static double lightness_at(Motion *motion, double time_s) {
    LookValues look = look_at(motion, time_s);
    PaletteSamples samples;
    palette_sample(&look, &samples);
    return oklab_from_linear(samples.table[100]).at[0];
}

static void a_glide_is_even_and_goes_on_from_where_it_was_stopped(void **state) {
    (void)state;
    Motion *motion = motion_from(GLIDING "#000");
    assert_near(lightness_at(motion, 0), 0, 1e-6);
    set_to(motion, GLIDING "#fff");
    assert_near(lightness_at(motion, 1), 0, 1e-6);
    tick(motion, 1);
    assert_near(lightness_at(motion, 1.5), 0.25, 1e-6);
    for (int i = 1; i <= 100; i++) tick(motion, 1 + 0.01 * i);
    assert_near(lightness_at(motion, 2), 0.5, 1e-6);
    set_to(motion, GLIDING "#000");
    tick(motion, 2);
    assert_near(lightness_at(motion, 2), 0.5, 1e-6);
    assert_near(lightness_at(motion, 3), 0.25, 1e-6);
    assert_near(look_at(motion, 4.01).palette_fade.share, 0, 0);
    set_to(motion, "/look/palette = #fff");
    assert_near(lightness_at(motion, 2), 1, 1e-6);
    motion_destroy(motion);
}

static void only_a_cut_starts_the_picture_afresh(void **state) {
    (void)state;
    Motion *motion = motion_from(GLIDING "#000");
    LookValues before = look_at(motion, 0);
    set_to(motion, GLIDING "#fff");
    tick(motion, 0);
    for (int frame = 1; frame <= 25; frame++) {
        LookValues now = look_at(motion, frame / 10.0);
        assert_false(palette_change(&before, &now).is_cut);
        assert_near(palette_change(&before, &now).distance, frame <= 20 ? 0.05 : 0, 1e-6);
        before = now;
    }
    set_to(motion, "/look/palette = #ffe");
    LookValues edited = look_at(motion, 3);
    assert_true(palette_change(&before, &edited).is_cut);
    motion_destroy(motion);
}

static double mapped_from(const char *palette, double amount) {
    char text[256];
    snprintf(text, sizeof text, "/look/palette = %s\n[map/m]\nfrom = /voice/1/env\nto = /look/palette\nout = %g %g\n",
             palette, amount, amount);
    Motion *motion = motion_from(text);
    double choice = look_at(motion, 0).palette;
    motion_destroy(motion);
    return choice;
}

static void faders_maps_and_variations_keep_to_the_classic_palettes(void **state) {
    (void)state;
    assert_near(mapped_from("gold", 5), 6, 0);
    assert_near(mapped_from("sunset", 5), 12, 0);
    assert_near(mapped_from(OWN, 0.2), PALETTE_CUSTOM, 0);
    assert_near(mapped_from(OWN, 2), 1, 0);
    Session *session = session_of("/look/palette = " OWN);
    for (uint64_t seed = 0; seed < 20; seed++) randomise_patch(session->patch, seed);
    assert_string_equal(value_at(session->patch, "/look/palette"), OWN);
    send_to(session, "/norm/look/palette 0.5");
    assert_string_equal(value_at(session->patch, "/look/palette"), "jade");
    for (uint64_t seed = 0; seed < 20; seed++) {
        randomise_patch(session->patch, seed);
        assert_below(number_at(session, "/look/palette"), 6.5);
    }
    session_destroy(session);
}

static void own_colours_survive_scenes_snapshots_and_undo(void **state) {
    (void)state;
    Session *session = session_of("/look/palette = " OWN);
    send_to(session, "/snapshot/store 1\n/scene/name kifs");
    assert_string_equal(value_at(session->patch, "/look/palette"), "ember");
    send_to(session, "/look/palette 102030 405060\n/scene/name mandelbulb");
    assert_string_equal(value_at(session->patch, "/look/palette"), OWN);
    send_to(session, "/look/palette 1b0f2e ff6a00 ffffff\n/snapshot/recall 1");
    assert_string_equal(value_at(session->patch, "/look/palette"), OWN);
    send_to(session, "/edit/undo");
    assert_string_equal(value_at(session->patch, "/look/palette"), "1b0f2e ff6a00 ffffff");
    Text saved = {0};
    patch_write(session->patch, &saved);
    Patch *loaded = patch_of(saved.chars);
    assert_string_equal(value_at(loaded, "/look/palette"), "1b0f2e ff6a00 ffffff");
    assert_string_equal(value_at(loaded->snapshots[0], "/look/palette"), OWN);
    patch_destroy(loaded);
    text_free(&saved);
    session_destroy(session);
}

static void the_log_holds_a_whole_file_of_colours_that_look_like_numbers(void **state) {
    (void)state;
    Text text = {0}, journal = {0};
    for (int i = 0; i < PALETTE_COLOUR_MAX; i++) text_printf(&text, "%d 0 %d\n", i % 10, i / 26);
    Path file = write_file("digits.map", "%s", text.chars);
    text_free(&text);
    Session *played = session_of(""), *replayed = session_of("");
    played->journal = &journal;
    text_printf(&text, "/layer/look/palette %s", file.chars);
    send_to(played, text.chars);
    remove(file.chars);
    send_to(replayed, text_trim(journal.chars));
    const LookValues *look = &replayed->patch->values.picture.upper.look;
    assert_near(look->custom_palette.count, PALETTE_COLOUR_MAX, 0);
    assert_true(palette_is_same(look, &played->patch->values.picture.upper.look));
    session_destroy(played);
    session_destroy(replayed);
    text_free(&text);
    text_free(&journal);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(oklab_places_red_and_converts_back),
        cmocka_unit_test(lights_follow_the_colours),
        cmocka_unit_test(a_glide_is_even_and_goes_on_from_where_it_was_stopped),
        cmocka_unit_test(only_a_cut_starts_the_picture_afresh),
        cmocka_unit_test(faders_maps_and_variations_keep_to_the_classic_palettes),
        cmocka_unit_test(own_colours_survive_scenes_snapshots_and_undo),
        cmocka_unit_test(the_log_holds_a_whole_file_of_colours_that_look_like_numbers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
