#include "app/live/stage.h"

#include "app/live/overlay.h"
#include "base/clock.h"
#include "base/log.h"
#include "base/maths.h"
#include "base/memory.h"
#include "engine/motion.h"
#include "render/driver.h"
#include "render/governor.h"
#include "render/renderer.h"

#include <stdlib.h>

static const double SOFTWARE_FPS = 30, SOFTWARE_FIRST_PIXELS = 480 * 270;

/* The share of a frame's period that drawing may take; the rest is for the compositor and for bad luck. */
static const double BUDGET_SHARE = 0.92;

struct Stage {
    Show *show;
    Window window;
    Input input;
    Renderer *renderer;
    bool is_software;
    Screen screen;
    Overlay overlay;
    Motion *motion;
    uint64_t revision;
    Frame frame; /* its scenes are the last that compiled */
    Governor governor;
    double cost_s; /* of the last frame */
    FrameTimes times;
    LogOnce said;
};

/* Returns the cast that the settings are for. */
static Cast take_settings(Stage *stage) {
    Cast cast = patch_cast(show_lock(stage->show)->patch);
    const Settings *settings = show_settings_since(stage->show, &stage->revision);
    if (settings && stage->motion)
        motion_set(stage->motion, settings);
    else if (settings)
        stage->motion = motion_create(settings);
    show_unlock(stage->show, false);
    return cast;
}

static bool warm(Stage *stage, Cast cast, Error *error) {
    Frame frame = {.cast = cast, .picture = &motion_at(stage->motion, stage->frame.time_s)->picture};
    if (!renderer_warm(stage->renderer, &frame, error)) return false;
    stage->frame.cast = cast;
    return true;
}

Stage *stage_create(Show *show, const Options *options, const Library *library, Error *error) {
    Stage *stage = memory_alloc(sizeof *stage);
    stage->show = show;
    stage->input = (Input){.show = show, .window = &stage->window};
    if (!window_open(&stage->window, options, error) || !(stage->renderer = renderer_create(library, error)) ||
        !screen_init(&stage->screen, library, error) || !warm(stage, take_settings(stage), error)) {
        stage_destroy(stage);
        return NULL;
    }
    stage->is_software = driver_is_software();
    if (stage->is_software) governor_guess(&stage->governor, window_pixels(&stage->window), SOFTWARE_FIRST_PIXELS);
    return stage;
}

void stage_destroy(Stage *stage) {
    if (!stage) return;
    overlay_free(&stage->overlay);
    if (stage->renderer) screen_free(&stage->screen);
    renderer_destroy(stage->renderer);
    window_close(&stage->window);
    motion_destroy(stage->motion);
    free(stage);
}

/* A scene that does not compile is taken off the desk again, so the knobs go on moving the one that is seen. */
static void follow_desk(Stage *stage) {
    Error error;
    for (Cast cast; !warm(stage, cast = take_settings(stage), &error);) {
        log_once(&stage->said, error.message);
        bool is_new = false;
        Patch *patch = show_lock(stage->show)->patch;
        for (int i = 0; i < LAYER_COUNT; i++) {
            if (cast.scenes[i] == stage->frame.cast.scenes[i]) continue;
            if (patch_cast(patch).scenes[i] == cast.scenes[i])
                patch_switch_scene(patch, i, stage->frame.cast.scenes[i]);
            is_new = true;
        }
        show_unlock(stage->show, is_new);
        if (!is_new) return;
    }
}

/* To the moment at which this frame will be seen. */
static void advance_time(Stage *stage) {
    Playback *playback = show_playback(stage->show);
    double ahead_s = stage->is_software ? stage->cost_s : 1 / window_refresh_hz(&stage->window);
    double seen_s = fmax(playback_heard_s(playback) + fmin(ahead_s, 0.1), stage->frame.time_s);
    for (Signal signal; playback_next_signal(playback, LISTENER_PICTURE, seen_s, &signal);)
        motion_hear(stage->motion, &signal);
    stage->frame.interval_s = seen_s - stage->frame.time_s;
    stage->frame.time_s = seen_s;
    stage->frame.picture = &motion_at(stage->motion, seen_s)->picture;
    stage->frame.index = stage->times.frames;
}

static void draw(Stage *stage, double brightness) {
    Size window = window_pixels(&stage->window);
    stage->frame.size = window;
    stage->frame.budget =
        stage->frame.picture->quality.adaptive != 0 ? governor_size(&stage->governor, window) : window;
    Error error;
    if (!renderer_draw(stage->renderer, &stage->frame, &error)) log_once(&stage->said, error.message);
    screen_draw_picture(&stage->screen, renderer_picture(stage->renderer), window, brightness);
    overlay_draw(&stage->overlay, &stage->screen, &stage->input,
                 (OverlayFacts){window, stage_picture_size(stage), stage->times.recent_ms});
}

/* Waiting for the GPU on both sides of the swap tells the frame's cost apart from the wait for the display, and keeps
 * the driver from queueing frames, which would put the picture behind the sound. */
static void present(Stage *stage, double start_s) {
    glFinish();
    double drawn_s = clock_now_s();
    SDL_GL_SwapWindow(stage->window.handle);
    glFinish();
    stage->cost_s = (stage->is_software ? clock_now_s() : drawn_s) - start_s; /* with no GPU the swap is a copy */
}

static void pace(Stage *stage, double start_s) {
    const PictureValues *picture = stage->frame.picture;
    double refresh_hz = window_refresh_hz(&stage->window), wanted_hz = picture->quality.fps;
    double held_hz = wanted_hz > 0 ? fmin(wanted_hz, refresh_hz) : stage->is_software ? SOFTWARE_FPS : refresh_hz;
    if (picture->quality.adaptive != 0 && picture->blackout == 0 && !renderer_is_refining(stage->renderer))
        governor_measure(&stage->governor, stage->cost_s, BUDGET_SHARE / held_hz);
    /* For where the swap does not wait. A little short of the period, so as never to miss a refresh where it does. */
    double limit_hz = wanted_hz > 0 ? fmax(held_hz, 1) : refresh_hz;
    clock_sleep_s(start_s + 1 / limit_hz - 0.0005 - clock_now_s());
}

static void fly(Stage *stage) {
    const Surroundings *surroundings = renderer_surroundings(stage->renderer);
    bool was_flying = stage->frame.flying;
    stage->frame.flying = vector_length(input_flight_wish()) > 0;
    if (was_flying && stage->frame.flying && surroundings)
        input_fly(&stage->input, &stage->frame.picture->layer.camera, surroundings, stage->frame.interval_s);
}

bool stage_run_frame(Stage *stage, double brightness) {
    input_poll(&stage->input);
    fly(stage);
    follow_desk(stage);
    double start_s = clock_now_s();
    advance_time(stage);
    draw(stage, brightness);
    present(stage, start_s);
    if (brightness == 1) frame_times_add(&stage->times, clock_now_s());
    pace(stage, start_s);
    return !stage->input.quits;
}

const FrameTimes *stage_frame_times(const Stage *stage) {
    return &stage->times;
}

Size stage_picture_size(const Stage *stage) {
    return renderer_picture(stage->renderer).size;
}
