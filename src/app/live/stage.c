#include "app/live/stage.h"

#include "app/live/keys.h"
#include "app/live/overlay.h"
#include "app/live/pacer.h"
#include "app/live/wings.h"
#include "base/clock.h"
#include "base/maths.h"
#include "base/memory.h"
#include "io/video/stream.h"
#include "render/driver.h"

#include <stdlib.h>
#include <time.h>

static const double SOFTWARE_FPS = 30, SOFTWARE_FIRST_PIXELS = 480 * 270;

struct Stage {
    Show *show;
    Window window;
    Input input;
    Renderer *renderer;
    bool is_software;
    Screen screen;
    Overlay overlay;
    Wings wings;
    Frame frame, leaving;
    Wave wave;
    double delay_s, zone_s;
    int shaders_to_come;
    VideoStream *stream;
    Image video;
    Quality quality;
    Pacer pacer;
    FrameTimes times;
    LogOnce said;
};

/* From UTC to local time. */
static double zone_offset_s(void) {
    time_t now = time(NULL);
    struct tm utc;
    gmtime_r(&now, &utc);
    utc.tm_isdst = -1;
    return difftime(now, mktime(&utc));
}

static bool open_video(Stage *stage, const Options *options, Error *error) {
    if (!options->video_out) return true;
    stage->video = image_create(options->video_size.width > 0 ? options->video_size : options->size);
    return (stage->stream = video_stream_open(options->video_out, stage->video.size, error)) != NULL;
}

static bool warm_up(Stage *stage, Catalogue *catalogue, Error *error) {
    stage->wings.renderer = stage->renderer;
    const Desk *desk = show_lock(stage->show);
    bool ok = wings_open(&stage->wings, desk, show_settings(stage->show), error);
    SpareContext spare;
    if (ok && window_open_spare(&stage->window, &spare)) {
        renderer_warm_in_background(stage->renderer, spare);
        wings_prepare_library(&stage->wings, catalogue);
    } else if (ok) {
        log_line("the driver gives no second OpenGL context, so a new scene will hold the picture while it compiles");
    }
    show_unlock(stage->show);
    return ok;
}

Stage *stage_create(Show *show, const Options *options, Catalogue *catalogue, Error *error) {
    Stage *stage = memory_alloc(sizeof *stage);
    stage->show = show;
    stage->input = (Input){.show = show, .window = &stage->window};
    stage->zone_s = zone_offset_s();
    if (!window_open(&stage->window, &(WindowDesc){options->size, (int)options->display, options->fullscreen}, error) ||
        !(stage->renderer = renderer_create(&catalogue->library, error)) ||
        !screen_init(&stage->screen, &catalogue->library, error) || !warm_up(stage, catalogue, error) ||
        !open_video(stage, options, error)) {
        stage_destroy(stage);
        return NULL;
    }
    stage->is_software = driver_is_software();
    if (stage->is_software)
        governor_start_low(&stage->quality.governor, window_pixels(&stage->window), SOFTWARE_FIRST_PIXELS);
    return stage;
}

bool stage_destroy(Stage *stage) {
    if (!stage) return true;
    bool is_whole = video_stream_close(stage->stream);
    image_destroy(&stage->video);
    overlay_free(&stage->overlay);
    if (stage->renderer) screen_free(&stage->screen);
    renderer_destroy(stage->renderer);
    window_close(&stage->window);
    wings_free(&stage->wings);
    free(stage);
    return is_whole;
}

static void follow_desk(Stage *stage) {
    Desk *desk = show_lock(stage->show);
    const Scene *before = stage->wings.cast.scenes[0];
    wings_follow(&stage->wings, desk, show_settings(stage->show));
    /* With no GPU, compiling needs the same cores. */
    if (stage->wings.cast.scenes[0] != before ||
        (stage->is_software && stage->shaders_to_come > 0 && stage->quality.governor.level < 0))
        governor_take_care(&stage->quality.governor);
    stage->wave = *show_wave(stage->show);
    stage->delay_s = desk->patch->values.rig.picture_latency_s;
    show_set_picture_health(stage->show, stage_health(stage));
    show_unlock(stage->show);
}

/* To the moment at which this frame will be seen. */
static void advance_time(Stage *stage) {
    Playback *playback = show_playback(stage->show);
    double ahead_s = fmin(stage->pacer.until_seen_s, 0.1);
    double seen_s = fmax(playback_heard_s(playback) + ahead_s - stage->delay_s, stage->frame.time_s);
    for (Signal signal; playback_next_signal(playback, LISTENER_PICTURE, seen_s, &signal);)
        reels_hear(stage->wings.reels, &signal);
    stage->frame.interval_s = seen_s - stage->frame.time_s;
    stage->frame.time_s = seen_s;
    stage->frame.index = stage->times.frames;
    stage->frame.wave = &stage->wave;
    stage->frame.date_s = clock_wall_s() + stage->zone_s;
    reels_fill(stage->wings.reels, &stage->frame, &stage->leaving);
}

/* Off screen, where no driver waits for the display. */
static void draw_picture(Stage *stage) {
    stage->frame.size = stage->leaving.size = window_pixels(&stage->window);
    quality_apply(&stage->quality, &stage->frame, &stage->leaving);
    Error error;
    if (!renderer_draw(stage->renderer, &stage->frame, &error)) {
        log_once(&stage->said, error.message);
        /* Extra rays may be what the GPU has no memory for. */
        if (stage->quality.governor.level < 0) governor_take_care(&stage->quality.governor);
    }
    if (!video_stream_is_due(stage->stream)) return;
    renderer_read(stage->renderer, &stage->video);
    video_stream_offer(stage->stream, &stage->video);
}

static void draw_window(Stage *stage, double brightness) {
    PictureHealth health = stage_health(stage);
    screen_draw_picture(&stage->screen, renderer_picture(stage->renderer), stage->frame.size, brightness);
    overlay_draw(&stage->overlay, &stage->screen, &stage->input, stage->frame.size, &health);
}

static double finished_s(void) {
    glFinish();
    return clock_now_s();
}

/* A driver may wait for the display at the first use of the back buffer, in the swap, or in a finish after it. Waiting
 * for the GPU between the steps keeps each of those apart from the work, and keeps the GPU from falling behind. */
static FrameTiming draw_and_present(Stage *stage, double brightness) {
    FrameTiming timing = {.start_s = clock_now_s()};
    advance_time(stage);
    draw_picture(stage);
    timing.drawn_s = finished_s();
    screen_take_back_buffer();
    timing.buffer_free_s = finished_s();
    draw_window(stage, brightness);
    timing.ready_s = finished_s();
    clock_sleep_s(stage->pacer.swap_s - timing.ready_s);
    timing.swap_s = clock_now_s();
    SDL_GL_SwapWindow(stage->window.handle);
    timing.end_s = finished_s();
    return timing;
}

static void pace(Stage *stage, const FrameTiming *timing) {
    double window_s = timing->ready_s - timing->buffer_free_s;
    FrameCost cost = {.total_s = timing->drawn_s - timing->start_s + window_s, .fixed_s = window_s};
    double refresh_hz = window_refresh_hz(&stage->window), wanted_hz = stage->frame.picture->quality.fps;
    double limit_hz = wanted_hz > 0 ? clamp(wanted_hz, 1, refresh_hz) : refresh_hz;
    double held_hz = wanted_hz == 0 && stage->is_software ? fmin(SOFTWARE_FPS, refresh_hz) : limit_hz;
    if (!renderer_is_refining(stage->renderer)) quality_measure(&stage->quality, &stage->frame, cost, held_hz);
    pacer_plan(&stage->pacer, timing, 1 / limit_hz, 1 / refresh_hz);
    clock_sleep_s(stage->pacer.start_s - clock_now_s());
}

static void fly(Stage *stage) {
    const Surroundings *surroundings = renderer_surroundings(stage->renderer);
    bool was_flying = stage->frame.flying;
    stage->frame.flying = vector_length(keys_flight_wish()) > 0;
    if (was_flying && stage->frame.flying && surroundings)
        input_fly(&stage->input, &stage->frame.picture->layer.camera, surroundings, stage->frame.interval_s);
}

bool stage_run_frame(Stage *stage, double brightness) {
    input_poll(&stage->input);
    fly(stage);
    follow_desk(stage);
    FrameTiming timing = draw_and_present(stage, brightness);
    if (brightness == 1) frame_times_add(&stage->times, timing.end_s);
    stage->shaders_to_come = renderer_rehearse(stage->renderer);
    pace(stage, &timing);
    return !stage->input.quits;
}

bool stage_has_gpu(const Stage *stage) {
    return !stage->is_software;
}

const FrameTimes *stage_frame_times(const Stage *stage) {
    return &stage->times;
}

PictureHealth stage_health(const Stage *stage) {
    return (PictureHealth){.frame_ms = stage->times.recent_ms,
                           .size = renderer_picture(stage->renderer).size,
                           .rays_per_pixel = renderer_rays_per_pixel(stage->renderer),
                           .given_up = quality_given_up(&stage->quality),
                           .shaders_to_come = stage->shaders_to_come};
}
