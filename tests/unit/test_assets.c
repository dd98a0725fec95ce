#include "support.h"

#include "base/memory.h"
#include "engine/engine.h"
#include "image/mipmap.h"
#include "session/lifecycle.h"
#include "session/reload.h"

#include <stdlib.h>

typedef struct {
    Asset asset;
    bool is_destroyed;
} Token;

static void destroy_token(Asset *asset) {
    ((Token *)asset)->is_destroyed = true;
}

static const void *add(AssetCache *cache, Token *token, uint64_t key, uint64_t stamp, size_t bytes) {
    *token = (Token){.asset = {.bytes = bytes, .destroy = destroy_token}};
    return asset_cache_add(cache, &token->asset, key, stamp);
}

static void only_the_least_recently_used_of_the_idle_go(void **state) {
    (void)state;
    static Token tokens[IDLE_ASSET_MAX + 3];
    AssetCache cache;
    asset_cache_init(&cache);
    add(&cache, &tokens[0], 0, 1, 1);
    for (int i = 1; i < COUNT_OF(tokens); i++) {
        asset_release(add(&cache, &tokens[i], (uint64_t)i, 1, 1));
        asset_release(asset_cache_find(&cache, 1));
    }
    asset_cache_trim(&cache);
    for (int i = 0; i < COUNT_OF(tokens); i++) assert_int_equal(tokens[i].is_destroyed, i == 2 || i == 3);
    asset_cache_free(&cache);
    for (int i = 0; i < COUNT_OF(tokens); i++) assert_true(tokens[i].is_destroyed);
}

static void large_ones_go_by_their_size(void **state) {
    (void)state;
    Token first, second;
    AssetCache cache;
    asset_cache_init(&cache);
    asset_release(add(&cache, &first, 1, 1, IDLE_ASSET_MAX_BYTES));
    add(&cache, &second, 2, 1, 1);
    assert_false(first.is_destroyed);
    asset_release(&second);
    asset_cache_trim(&cache);
    assert_true(first.is_destroyed);
    assert_false(second.is_destroyed);
    asset_cache_free(&cache);
}

static void an_outdated_version_goes_when_its_last_holder_lets_go(void **state) {
    (void)state;
    Token old, edited, twin;
    AssetCache cache;
    asset_cache_init(&cache);
    add(&cache, &old, 7, 1, 1);
    add(&cache, &edited, 7, 2, 1);
    assert_ptr_equal(add(&cache, &twin, 7, 2, 1), &edited);
    assert_true(twin.is_destroyed);
    assert_ptr_equal(asset_cache_find(&cache, 7), &edited);
    assert_int_not_equal(asset_version(&old), asset_version(&edited));
    asset_release(&old);
    assert_false(old.is_destroyed);
    asset_cache_trim(&cache);
    assert_true(old.is_destroyed);
    asset_cache_free(&cache);
}

static Settings *settings_with_terms(const char *terms) {
    Text text = {0};
    text_printf(&text, "[seq]\nsource = bfile:9:%s\n", write_file("terms.txt", "%s", terms).chars);
    Settings *settings = settings_of(text.chars);
    text_free(&text);
    return settings;
}

static void the_engine_holds_a_b_file_until_it_has_moved_on(void **state) {
    (void)state;
    Settings *first = settings_with_terms("0 1\n1 2\n");
    const Terms *terms = first->source.terms;
    Engine *engine = engine_create(&(EngineDesc){.rate_hz = 48000, .silent = true}, first);
    Settings *second = settings_with_terms("0 3\n1 4\n2 5\n");
    engine_set(engine, second);
    asset_cache_trim(&test_catalogue()->assets);
    assert_true(terms->asset.is_outdated);
    assert_true(terms->asset.holders > 0);
    engine_render(engine, NULL, 48000);
    engine_set(engine, second);
    assert_int_equal(terms->asset.holders, 0);
    engine_destroy(engine);
    assert_int_equal(second->source.terms->asset.holders, 0);
    free(first);
    free(second);
}

static int holders_of_all(void) {
    int holders = 0;
    for (const Asset *asset = test_catalogue()->assets.newest; asset; asset = asset->next) holders += asset->holders;
    return holders;
}

static Path write_picture(const char *name, int side) {
    Path path = write_file(name, "%s", "");
    Image image = image_create((Size){side, side});
    assert_true(image_write_png(&image, path.chars, &(Error){""}));
    image_destroy(&image);
    return path;
}

static void write_shader(int version) {
    write_file("edited.fs", "/*{\"INPUTS\": [{\"NAME\": \"art\", \"TYPE\": \"image\"}]}*/ void main() {} // %*d",
               version, 0);
}

static void a_session_lets_go_of_all_that_it_has_used(void **state) {
    (void)state;
    int holders = holders_of_all();
    write_shader(1);
    write_picture("art.png", 1);
    write_file("terms.txt", "0 1\n");
    write_file("cue.nacci", "[scene]\nname = edited.fs\nart = art.png\n[seq]\nsource = bfile:2:terms.txt\n");
    Session *session = session_of_file(
        write_file("set.nacci", "[cue/1]\npatch = cue.nacci\ntransition = iris\n[cue/2]\npatch = mobius\n").chars);
    Reloader reloader = {.tried_count = 0};
    SessionLock lock = {take_unshared, release_unshared, session};
    int settled = 0;
    for (int round = 2; round < 12; round++) {
        send_to(session, "/snapshot/store 1\n/scene/name kifs\n/edit/undo\n/cue/go 2\n/snapshot/recall 1\n/cue/go 1");
        write_shader(round);
        write_picture("art.png", round);
        for (int look = 0; look < 2; look++) reload_what_changed(&reloader, &lock);
        assert_int_equal(session->patch->assets.photos[shader_slot_first_photo(0)]->size.width, round);
        if (round == 4) settled = asset_cache_count(&test_catalogue()->assets);
    }
    assert_int_equal(asset_cache_count(&test_catalogue()->assets), settled);
    session_destroy(session);
    assert_int_equal(holders_of_all(), holders);
}

static void a_scene_remembers_its_knobs_after_it_has_been_freed(void **state) {
    (void)state;
    Session *session = session_of("");
    send_to(session, "/scene/name kifs\n/camera/yaw 33\n/scene/name mandelbulb");
    static Token tokens[IDLE_ASSET_MAX];
    AssetCache *cache = &test_catalogue()->assets;
    const Scene *scene = catalogue_find(test_catalogue(), &SCENE_KIND, NULL, "kifs", &(Error){""});
    uint64_t key = scene->asset.key;
    asset_release(scene);
    for (int i = 0; i < COUNT_OF(tokens); i++) asset_release(add(cache, &tokens[i], (uint64_t)i, 1, 1));
    asset_cache_trim(cache);
    assert_null(asset_cache_find(cache, key));
    send_to(session, "/scene/name kifs");
    assert_near(number_at(session, "/camera/yaw"), 33, 0);
    session_destroy(session);
}

static void a_mipmap_samples_the_middle_of_each_smaller_pixel(void **state) {
    (void)state;
    const Size size = {5, 2};
    assert_int_equal(mipmap_level_count(size), 3);
    assert_int_equal(mipmap_level(size, 3).offset, 4 * (10 + 2 + 1));
    uint8_t pixels[4 * (10 + 2 + 1)] = {0};
    for (int i = 0; i < 10; i++) pixels[4 * i + 1] = (uint8_t)(40 * (i % 5) + 20 * (i / 5));
    mipmap_fill(pixels, size);
    /* The two middles lie at x = 0.75 and 3.25, and at y = 0.5. */
    const uint8_t expected[] = {0, 40, 0, 0, 0, 140, 0, 0, 0, 90, 0, 0};
    assert_memory_equal(pixels + mipmap_level(size, 1).offset, expected, sizeof expected);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_the_least_recently_used_of_the_idle_go),
        cmocka_unit_test(large_ones_go_by_their_size),
        cmocka_unit_test(an_outdated_version_goes_when_its_last_holder_lets_go),
        cmocka_unit_test(the_engine_holds_a_b_file_until_it_has_moved_on),
        cmocka_unit_test(a_session_lets_go_of_all_that_it_has_used),
        cmocka_unit_test(a_scene_remembers_its_knobs_after_it_has_been_freed),
        cmocka_unit_test(a_mipmap_samples_the_middle_of_each_smaller_pixel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
