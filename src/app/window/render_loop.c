#include "app/window/render_loop.h"

#include "app/window/keys.h"
#include "app/window/overlay.h"
#include "app/window/pacer.h"
#include "app/window/picture_out.h"
#include "app/window/shader_gate.h"
#include "base/clock.h"
#include "base/maths.h"
#include "base/memory.h"
#include "render/gl/driver.h"

#include <stdlib.h>
#include <time.h>

static const double SOFTWARE_FPS = 30, SOFTWARE_FIRST_PIXELS = 480 * 270;

struct RenderLoop {
    Runtime *runtime;
    Window window;
    Input input;
    Renderer *renderer;
    bool is_software;
    Screen screen;
    Overlay overlay;
    ShaderGate gate;
    Frame frame, leaving;
    RecentSound recent_sound;
    double delay_s, zone_s;
    int shaders_to_come;
    PictureOut out;
    Quality quality;
    Pacer pacer;
    FrameTimes times;
    LogOnce said;
};

/* Returns how far local time is ahead of UTC. */
static double zone_offset_s(void) {
    time_t now = time(NULL);
    struct tm utc;
    gmtime_r(&now, &utc);
    utc.tm_isdst = -1;
    return difftime(now, mktime(&utc));
}

static bool warm_up(RenderLoop *loop, Catalogue *catalogue, Error *error) {
    loop->gate.renderer = loop->renderer;
    SpareContext spare;
    bool has_spare = window_open_spare(&loop->window, &spare);
    if (!has_spare)
        log_line("the driver gives no second OpenGL context, so a new scene will hold the picture while it compiles");
    const Session *session = runtime_lock(loop->runtime);
    bool ok = shader_gate_open(&loop->gate, session, runtime_settings(loop->runtime), has_spare ? &spare : NULL, error);
    if (ok && has_spare) shader_gate_prepare_library(&loop->gate, catalogue);
    runtime_unlock(loop->runtime);
    return ok;
}

static bool open_all(RenderLoop *loop, const Options *options, Catalogue *catalogue, Error *error) {
    WindowDesc window = {.size = options->size, .display = (int)options->display, .is_fullscreen = options->fullscreen};
    if (!window_open(&loop->window, &window, error)) return false;
    loop->renderer = renderer_create(&catalogue->library, error);
    if (!loop->renderer) return false;
    if (!screen_init(&loop->screen, &catalogue->library, error)) return false;
    screen_warm_up(&loop->screen, window_pixels(&loop->window));
    return warm_up(loop, catalogue, error);
}

RenderLoop *render_loop_create(Runtime *runtime, const Options *options, Catalogue *catalogue, Error *error) {
    RenderLoop *loop = memory_alloc(sizeof *loop);
    loop->runtime = runtime;
    loop->input = (Input){.runtime = runtime, .window = &loop->window};
    loop->zone_s = zone_offset_s();
    if (!open_all(loop, options, catalogue, error)) {
        render_loop_destroy(loop);
        return NULL;
    }
    loop->is_software = driver_is_software();
    if (loop->is_software)
        adaptive_quality_start_low(&loop->quality.adaptive, window_pixels(&loop->window), SOFTWARE_FIRST_PIXELS);
    return loop;
}

bool render_loop_start_outputs(RenderLoop *loop, const Options *options, Error *error) {
    return picture_out_open(&loop->out, options, loop->runtime, error);
}

bool render_loop_destroy(RenderLoop *loop) {
    if (!loop) return true;
    bool is_whole = picture_out_close(&loop->out);
    overlay_free(&loop->overlay);
    if (loop->renderer) screen_free(&loop->screen);
    renderer_destroy(loop->renderer);
    window_close(&loop->window);
    shader_gate_free(&loop->gate);
    free(loop);
    return is_whole;
}

static void follow_session(RenderLoop *loop) {
    Session *session = runtime_lock(loop->runtime);
    uint64_t before = asset_version(loop->gate.assets.scenes[0]);
    shader_gate_follow(&loop->gate, session, runtime_settings(loop->runtime));
    /* A new scene may be heavier. With no GPU, compiling also takes the cores that extra rays would need. */
    if (asset_version(loop->gate.assets.scenes[0]) != before ||
        (loop->is_software && loop->shaders_to_come > 0 && loop->quality.adaptive.level < 0))
        adaptive_quality_start_over(&loop->quality.adaptive);
    loop->recent_sound = *runtime_recent_sound(loop->runtime);
    loop->delay_s = session->patch->values.setup.picture_latency_s;
    runtime_set_picture_health(loop->runtime, render_loop_health(loop));
    Patch *cue = runtime_take_coming_cue(loop->runtime);
    runtime_unlock(loop->runtime);
    if (cue) shader_gate_prepare_cue(&loop->gate, cue);
    patch_destroy(cue);
}

/* Moves the frame on to the moment at which it will be seen. */
static void advance_time(RenderLoop *loop) {
    Playback *playback = runtime_playback(loop->runtime);
    double ahead_s = fmin(loop->pacer.until_seen_s, 0.1);
    double seen_s = fmax(playback_heard_s(playback) + ahead_s - loop->delay_s, loop->frame.time_s);
    for (Signal signal; playback_next_signal(playback, LISTENER_PICTURE, seen_s, &signal);)
        picture_decks_hear(loop->gate.decks, &signal);
    loop->frame.interval_s = seen_s - loop->frame.time_s;
    loop->frame.time_s = seen_s;
    loop->frame.index = loop->times.frames;
    loop->frame.recent_sound = &loop->recent_sound;
    loop->frame.date_s = clock_wall_s() + loop->zone_s;
    picture_decks_fill(loop->gate.decks, &loop->frame, &loop->leaving);
}

/* Draws off screen, where no driver waits for the display. */
static void draw_picture(RenderLoop *loop) {
    loop->frame.size = loop->leaving.size = window_pixels(&loop->window);
    quality_apply(&loop->quality, &loop->frame, &loop->leaving);
    Error error;
    if (!renderer_draw(loop->renderer, &loop->frame, &error)) {
        log_once(&loop->said, error.message);
        /* The cause may be that the GPU has no memory for extra rays. */
        if (loop->quality.adaptive.level < 0) adaptive_quality_start_over(&loop->quality.adaptive);
    }
    picture_out_ask(&loop->out, renderer_common(loop->renderer), renderer_picture(loop->renderer), loop->frame.time_s);
}

static void draw_window(RenderLoop *loop, double brightness) {
    PictureHealth health = render_loop_health(loop);
    screen_draw_picture(&loop->screen, renderer_picture(loop->renderer), loop->frame.size, brightness);
    overlay_draw(&loop->overlay, &loop->screen, &loop->input, loop->frame.size, &health);
}

static double finished_s(void) {
    glFinish();
    return clock_now_s();
}

/* A driver may wait for the display at the first use of the back buffer, in the swap, or in a finish after it. Waiting
 * for the GPU between the steps keeps each of those apart from the work, and keeps the GPU from falling behind. */
static FrameTiming draw_and_present(RenderLoop *loop, double brightness) {
    FrameTiming timing = {.start_s = clock_now_s()};
    advance_time(loop);
    draw_picture(loop);
    timing.drawn_s = finished_s();
    screen_take_back_buffer();
    timing.buffer_free_s = finished_s();
    draw_window(loop, brightness);
    timing.ready_s = finished_s();
    clock_sleep_s(loop->pacer.swap_s - timing.ready_s);
    timing.swap_s = clock_now_s();
    SDL_GL_SwapWindow(loop->window.handle);
    timing.end_s = finished_s();
    return timing;
}

static void pace(RenderLoop *loop, const FrameTiming *timing) {
    double window_s = timing->ready_s - timing->buffer_free_s;
    FrameCost cost = {.total_s = timing->drawn_s - timing->start_s + window_s, .fixed_s = window_s};
    double refresh_hz = window_refresh_hz(&loop->window), wanted_hz = loop->frame.picture->quality.fps;
    double limit_hz = wanted_hz > 0 ? clamp(wanted_hz, 1, refresh_hz) : refresh_hz;
    double held_hz = wanted_hz == 0 && loop->is_software ? fmin(SOFTWARE_FPS, refresh_hz) : limit_hz;
    if (!renderer_is_refining(loop->renderer)) quality_measure(&loop->quality, &loop->frame, cost, held_hz);
    pacer_plan(&loop->pacer, timing, 1 / limit_hz, 1 / refresh_hz);
    clock_sleep_s(loop->pacer.start_s - clock_now_s());
}

static void fly(RenderLoop *loop) {
    const Surroundings *surroundings = renderer_surroundings(loop->renderer);
    loop->input.is_in_flight = loop->frame.picture && flight_is_on(&loop->frame.picture->layer.camera);
    bool was_flying = loop->frame.flying;
    loop->frame.flying = vector_length(keys_flight_wish()) > 0;
    if (was_flying && loop->frame.flying && surroundings)
        input_fly(&loop->input, &loop->frame.picture->layer.camera, surroundings, loop->frame.interval_s);
}

bool render_loop_run_frame(RenderLoop *loop, double brightness) {
    input_poll(&loop->input);
    fly(loop);
    follow_session(loop);
    FrameTiming timing = draw_and_present(loop, brightness);
    picture_out_collect(&loop->out);
    if (brightness == 1) frame_times_add(&loop->times, timing.end_s);
    loop->shaders_to_come = renderer_warm_up(loop->renderer);
    pace(loop, &timing);
    return !loop->input.quits;
}

bool render_loop_has_gpu(const RenderLoop *loop) {
    return !loop->is_software;
}

const FrameTimes *render_loop_frame_times(const RenderLoop *loop) {
    return &loop->times;
}

PictureHealth render_loop_health(const RenderLoop *loop) {
    return (PictureHealth){.frame_ms = loop->times.recent_ms,
                           .size = renderer_picture(loop->renderer).size,
                           .rays_per_pixel = renderer_rays_per_pixel(loop->renderer),
                           .given_up = quality_given_up(&loop->quality),
                           .shaders_to_come = loop->shaders_to_come};
}
