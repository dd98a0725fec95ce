#include "app/live/stage.h"

#include "app/live/overlay.h"
#include "app/live/wings.h"
#include "base/clock.h"
#include "base/maths.h"
#include "base/memory.h"
#include "io/video/stream.h"
#include "render/driver.h"
#include "render/governor.h"

#include <stdlib.h>
#include <time.h>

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
    Wings wings;
    Frame frame, leaving;
    Wave wave;
    double delay_s, zone_s;
    int shaders_to_come;
    VideoStream *stream;
    Image video;
    Governor governor;
    double cost_s; /* of the last frame */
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
    if (stage->is_software) governor_guess(&stage->governor, window_pixels(&stage->window), SOFTWARE_FIRST_PIXELS);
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
        (stage->is_software && stage->shaders_to_come > 0 && stage->governor.level < 0))
        governor_take_care(&stage->governor);
    stage->wave = *show_wave(stage->show);
    stage->delay_s = desk->patch->values.rig.picture_latency_s;
    show_set_picture_health(stage->show,
                            (PictureHealth){stage->times.recent_ms, stage_picture_size(stage), stage->shaders_to_come});
    show_unlock(stage->show);
}

/* To the moment at which this frame will be seen. */
static void advance_time(Stage *stage) {
    Playback *playback = show_playback(stage->show);
    double ahead_s = stage->is_software ? stage->cost_s : 1 / window_refresh_hz(&stage->window);
    double seen_s = fmax(playback_heard_s(playback) + fmin(ahead_s, 0.1) - stage->delay_s, stage->frame.time_s);
    for (Signal signal; playback_next_signal(playback, LISTENER_PICTURE, seen_s, &signal);)
        reels_hear(stage->wings.reels, &signal);
    stage->frame.interval_s = seen_s - stage->frame.time_s;
    stage->frame.time_s = seen_s;
    stage->frame.index = stage->times.frames;
    stage->frame.wave = &stage->wave;
    stage->frame.date_s = clock_wall_s() + stage->zone_s;
    reels_fill(stage->wings.reels, &stage->frame, &stage->leaving);
}

static void draw(Stage *stage, double brightness) {
    Size window = window_pixels(&stage->window);
    stage->frame.size = stage->leaving.size = window;
    stage->frame.budget = stage->leaving.budget =
        stage->frame.picture->quality.adaptive != 0 ? governor_size(&stage->governor, window) : window;
    Error error;
    if (!renderer_draw(stage->renderer, &stage->frame, &error)) log_once(&stage->said, error.message);
    if (video_stream_is_due(stage->stream)) {
        renderer_read(stage->renderer, &stage->video);
        video_stream_offer(stage->stream, &stage->video);
    }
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
    stage->shaders_to_come = renderer_rehearse(stage->renderer);
    pace(stage, start_s);
    return !stage->input.quits;
}

bool stage_has_gpu(const Stage *stage) {
    return !stage->is_software;
}

const FrameTimes *stage_frame_times(const Stage *stage) {
    return &stage->times;
}

Size stage_picture_size(const Stage *stage) {
    return renderer_picture(stage->renderer).size;
}
