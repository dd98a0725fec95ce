/* soak_edits FOLDER: plays as the window does, with the loader and the warmer at work, while a shader is edited, its
 * compiled choice is swept and its picture is swapped. Once the caches are full, nothing may grow. It needs a display.
 */
#include "app/window/shader_gate.h"
#include "app/window/window.h"
#include "base/clock.h"
#include "control/dispatch.h"
#include "render/shaders/program_cache.h"
#include "session/lifecycle.h"
#include "session/reload.h"
#include "usage.h"

enum { ROUNDS = 55, SETTLED = 25, CHOICES_PER_ROUND = 6, PICTURE_SIDE = 256 };
static const Size SIZE = {48, 27};

typedef struct {
    const char *folder;
    Session *session;
    Settings settings;
    Reloader reloader;
    ShaderGate gate;
    Image seen;
    Error error;
} Soak;

static Session *take(void *session) {
    return session;
}

static void release(void *session) {
    (void)session;
}

/* Its colour says which version, choice and picture it was drawn with. */
static bool write_shader(Soak *soak, const char *name, int version) {
    Text text = {0};
    text_printf(
        &text,
        "/*{\"INPUTS\": [{\"NAME\": \"art\", \"TYPE\": \"image\"}, {\"NAME\": \"choice\", \"TYPE\": \"long\", "
        "\"MIN\": 0, \"MAX\": 9999, \"DEFAULT\": 0, \"CONSTANT\": true}]}*/\n"
        "void main() { gl_FragColor = vec4(%d. / 255., float(choice %% 256) / 255., IMG_THIS_PIXEL(art).b, 1); }",
        version);
    bool ok = file_write_text(path_join(soak->folder, name).chars, text.chars, &soak->error);
    text_free(&text);
    return ok;
}

static bool write_picture(Soak *soak, int shade) {
    Image image = image_create((Size){PICTURE_SIDE, PICTURE_SIDE});
    memset(image.pixels, shade, (size_t)3 * PICTURE_SIDE * PICTURE_SIDE);
    bool ok = image_write_png(&image, path_join(soak->folder, "art.png").chars, &soak->error);
    image_destroy(&image);
    return ok;
}

/* Returns how many shaders are still to come. */
static int run_frame(Soak *soak) {
    reload_what_changed(&soak->reloader, &(SessionLock){take, release, soak->session});
    dispatch_tick(soak->session, clock_now_s());
    if (soak->session->changed) session_settings(soak->session, &soak->settings);
    shader_gate_follow(&soak->gate, soak->session, &soak->settings);
    Frame frame = {.size = SIZE}, leaving;
    picture_decks_fill(soak->gate.decks, &frame, &leaving);
    renderer_draw(soak->gate.renderer, &frame, &soak->error);
    renderer_read(soak->gate.renderer, &soak->seen);
    return renderer_warm_up(soak->gate.renderer);
}

static bool wait_to_see(Soak *soak, int version, int choice, int shade) {
    const uint8_t wanted[3] = {(uint8_t)version, (uint8_t)choice, (uint8_t)shade};
    for (double end_s = clock_now_s() + 60; clock_now_s() < end_s; clock_sleep_s(0.001))
        if (run_frame(soak) == 0 && memcmp(soak->seen.pixels, wanted, sizeof wanted) == 0) return true;
    return error_set(&soak->error, "version %d with choice %d and picture %d never showed", version, choice, shade);
}

static void send_value(Soak *soak, const char *address, Argument argument) {
    dispatch_message(soak->session, &(Message){address, 1, &argument}, NULL, &soak->error);
}

/* The upper layer is hidden, so its variants pile up without ever being edited away. */
static bool play_round(Soak *soak, int round) {
    if (!write_shader(soak, "edited.fs", round) || !write_picture(soak, round)) return false;
    for (int i = 0; i < CHOICES_PER_ROUND; i++) {
        send_value(soak, "/layer/scene/choice", (Argument){NULL, round * CHOICES_PER_ROUND + i});
        run_frame(soak);
    }
    send_value(soak, "/layer/scene/name", (Argument){"domain", NAN});
    send_value(soak, "/edit/undo", (Argument){NULL, 1});
    send_value(soak, "/scene/choice", (Argument){NULL, round});
    return wait_to_see(soak, round, round, round);
}

static bool play_rounds(Soak *soak) {
    AssetCache *assets = &soak->session->patch->catalogue->assets;
    Usage settled = {0};
    int settled_assets = 0;
    for (int round = 1; round <= ROUNDS; round++) {
        if (!play_round(soak, round)) return false;
        if (round != SETTLED) continue;
        settled = usage_now();
        settled_assets = asset_cache_count(assets);
    }
    Usage last = usage_now();
    usage_print(settled, last);
    printf("Assets: %d, then %d.\n", settled_assets, asset_cache_count(assets));
    if (settled.gl_objects < VARIANT_MAX) return error_set(&soak->error, "the cache of variants was never full");
    /* A leak of one thing a round would be ten times these margins, which allow for what is about to be freed. */
    enum { MARGIN = (ROUNDS - SETTLED) / 10 };
    if (last.gl_objects <= settled.gl_objects + MARGIN && asset_cache_count(assets) <= settled_assets + MARGIN &&
        last.heap_bytes < settled.heap_bytes + (size_t)MARGIN * 4 * PICTURE_SIDE * PICTURE_SIDE)
        return true;
    return error_set(&soak->error, "something has grown");
}

static bool open_session(Soak *soak, Catalogue *catalogue) {
    Path path = path_join(soak->folder, "soak.nacci");
    if (!write_shader(soak, "edited.fs", 0) || !write_shader(soak, "swept.fs", 0) || !write_picture(soak, 0) ||
        !file_write_text(path.chars,
                         "[scene]\nname = edited.fs\nart = art.png\n[layer]\nmix = 0\nscene/name = swept.fs\n",
                         &soak->error))
        return false;
    Patch *patch = patch_read_quietly(catalogue, path.chars, (Overrides){0}, &soak->error);
    if (!patch) return false;
    soak->session = session_create(patch, (Overrides){0});
    loader_start_threads(&soak->session->loader);
    session_settings(soak->session, &soak->settings);
    return true;
}

static bool open_renderer(Soak *soak, Window *window, const Library *library) {
    if (!window_open(window, &(WindowDesc){.size = SIZE, .is_hidden = true}, &soak->error)) return false;
    soak->gate.renderer = renderer_create(library, &soak->error);
    if (!soak->gate.renderer) return false;
    SpareContext spare;
    if (!window_open_spare(window, &spare)) return error_set(&soak->error, "there is no second context");
    return shader_gate_open(&soak->gate, soak->session, &soak->settings, &spare, &soak->error);
}

int main(int count, char **arguments) {
    static Soak soak;
    Catalogue catalogue;
    Window window = {0};
    soak.folder = count > 1 ? arguments[1] : ".";
    soak.seen = image_create(SIZE);
    bool ok = catalogue_open(&catalogue, &soak.error) && open_session(&soak, &catalogue) &&
              open_renderer(&soak, &window, &catalogue.library) && play_rounds(&soak);
    if (!ok) log_line("%s", soak.error.message);
    renderer_destroy(soak.gate.renderer);
    window_close(&window);
    session_destroy(soak.session);
    return !ok;
}
