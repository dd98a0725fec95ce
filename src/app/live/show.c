#include "app/live/show.h"

#include "app/live/controllers.h"
#include "app/live/housekeeper.h"
#include "app/live/monitor.h"
#include "base/clock.h"
#include "base/log.h"
#include "base/memory.h"
#include "base/thread.h"
#include "io/json_text.h"
#include "io/osc/broadcast.h"
#include "io/web/advert.h"
#include "io/web/web.h"

#include <math.h>
#include <stdlib.h>

enum { CONTROL_PERIOD_MS = 2, FREE_PORT_TRIES = 8 };
/* Under a flood, messages then arrive in batches, and the window gets its turn at the lock. */
static const double REST_S = 0.0005;
/* The first is short enough to play by hand. The second rides out a software rasteriser that has every core busy. */
static const double GPU_LATENCY_S = 0.02, SAFE_LATENCY_S = 0.1;

struct Show {
    pthread_mutex_t lock;
    Desk *desk;
    Settings settings;
    Monitor monitor;
    PictureHealth picture;
    OscServer *server;
    int port;
    Broadcast *broadcast;
    Controllers *controllers;
    Recorder *recorder;
    Playback *playback;
    Housekeeper *housekeeper;
    Web *web;
    Advert *advert;
    double end_s;
    Thread control;
};

Desk *show_lock(Show *show) {
    pthread_mutex_lock(&show->lock);
    return show->desk;
}

static void publish(Show *show) {
    desk_settings(show->desk, &show->settings);
    recorder_seal(show->recorder, show->settings.revision);
    monitor_set(&show->monitor, &show->settings);
    if (show->playback) playback_post(show->playback, &show->settings);
}

void show_unlock(Show *show) {
    if (show->desk->changed) publish(show);
    pthread_mutex_unlock(&show->lock);
}

static Desk *lock_for_others(void *show) {
    return show_lock(show);
}

static void unlock_for_others(void *show) {
    show_unlock(show);
}

/* A free port for UDP may be taken for TCP. */
static bool open_port(Show *show, const Options *options, Error *error) {
    for (int tries = 1;; tries++) {
        show->port = (int)options->port;
        show->server = osc_server_create(options->listen, &show->port, &options->osc_echo, error);
        if (!show->server || options->port != 0 || tries == FREE_PORT_TRIES ||
            tcp_port_is_free(options->listen, show->port))
            return show->server != NULL;
        osc_server_destroy(show->server);
    }
}

static void pass_on_input(const char *address, double number, void *broadcast) {
    broadcast_input(broadcast, address, number);
}

Show *show_create(Desk *desk, const Options *options, Error *error) {
    Show *show = memory_alloc(sizeof *show);
    pthread_mutex_init(&show->lock, NULL);
    show->desk = desk;
    show->end_s = options->duration_s > 0 ? options->duration_s : INFINITY;
    desk->following = options->follow;
    publish(show);
    if (open_port(show, options, error) && (show->broadcast = broadcast_create(&options->osc_out, error))) {
        desk->inputs.pass_on = pass_on_input;
        desk->inputs.context = show->broadcast;
        return show;
    }
    show_destroy(show);
    return NULL;
}

static void pass_on_signals(Show *show) {
    double until_s = fmin(show->desk->now_s, nextafter(show->end_s, 0));
    for (Signal signal; playback_next_signal(show->playback, LISTENER_CONTROL, until_s, &signal);) {
        if (signal.leaving) continue;
        desk_hear(show->desk, signal.slot, signal.value, signal.take);
        monitor_hear(&show->monitor, show->desk, &signal);
        broadcast_signal(show->broadcast, &signal);
        if (signal.slot == SLOT_OF(signals.revision)) recorder_stamp(show->recorder, signal.value, signal.time_s);
    }
}

static void run_control(void *context) {
    Show *show = context;
    while (thread_rest(&show->control, REST_S)) {
        osc_server_wait(show->server, CONTROL_PERIOD_MS);
        Desk *desk = show_lock(show);
        desk_tick(desk, playback_heard_s(show->playback));
        pass_on_signals(show);
        osc_server_run(show->server, desk);
        controllers_run(show->controllers, desk);
        show_unlock(show);
    }
}

static json_t *describe(void *context) {
    Show *show = context;
    ShowCounts counts = show_counts(show);
    json_t *status = monitor_describe(&show->monitor, show->desk);
    controllers_describe(show->controllers, show->desk, status);
    json_object_update_new(
        status, json_pack("{sf si si si so sI sf sf ss}", "frame_ms", show->picture.frame_ms, "width",
                          show->picture.size.width, "height", show->picture.size.height, "shaders_to_come",
                          show->picture.shaders_to_come, "sound", json_of_text(counts.card.sound), "underruns",
                          (json_int_t)counts.card.underruns, "latency_ms", 1000 * counts.card.latency_s,
                          "rays_per_pixel", show->picture.rays_per_pixel, "given_up", show->picture.given_up.chars));
    return status;
}

static void open_to_the_web(Show *show, const Options *options, const Library *library) {
    Error error;
    show->web = web_start(&(WebDesc){options->listen, show->port, library, show->server, lock_for_others,
                                     unlock_for_others, describe, show},
                          &error);
    if (show->web)
        show->advert = advert_start(options->listen, show->port);
    else
        log_line("no panel or OSCQuery: %s", error.message);
}

bool show_start(Show *show, const Options *options, bool has_gpu, Error *error) {
    PlaybackDesc desc = {.wants_sound = !options->no_audio && !options->follow,
                         .wants_picture = !options->no_video,
                         .device = options->audio_device,
                         .input = controllers_input_device(options),
                         .latency_s = has_gpu ? GPU_LATENCY_S : SAFE_LATENCY_S,
                         .is_latency_fixed = options->buffer_ms > 0};
    if (desc.is_latency_fixed) desc.latency_s = options->buffer_ms / 1000;
    if (!(show->controllers = controllers_create(options, error)) ||
        !(show->playback = playback_create(&desc, &show->settings, error)))
        return false;
    playback_start(show->playback);
    if (options->record && !(show->recorder = recorder_open(options->record, show->desk, options->resume, error)))
        return false;
    controllers_start(show->controllers, show->playback, show->desk, show->end_s);
    const Library *library = &show->desk->patch->catalogue->library;
    Path name = (show->desk->cues.is_playing ? show->desk->cues.set : show->desk->patch)->name;
    show->housekeeper = housekeeper_start(&(HousekeeperDesc){lock_for_others, unlock_for_others, show, show->recorder,
                                                             resume_path(library, (int)options->port)});
    thread_start(&show->control, run_control, show);
    open_to_the_web(show, options, library);
    log_line("%s '%s'; OSC on %s port %d%s", options->follow ? "following with" : "playing", name.chars,
             options->listen, show->port, options->no_video ? "" : "; press h in the window for the keys");
    return true;
}

ShowEnd show_destroy(Show *show) {
    ShowEnd end = {true, true};
    if (!show) return end;
    web_close(show->web);
    advert_stop(show->advert);
    thread_stop(&show->control);
    housekeeper_stop(show->housekeeper);
    end.is_whole = recorder_close(show->recorder, show->desk->now_s);
    broadcast_destroy(show->broadcast);
    end.is_closed = controllers_destroy(show->controllers) && playback_destroy(show->playback);
    osc_server_destroy(show->server);
    monitor_free(&show->monitor);
    desk_destroy(show->desk);
    pthread_mutex_destroy(&show->lock);
    free(show);
    return end;
}

const Settings *show_settings(const Show *show) {
    return &show->settings;
}

const Wave *show_wave(const Show *show) {
    return controllers_wave(show->controllers);
}

ShowCounts show_counts(Show *show) {
    OscCounts osc = osc_server_counts(show->server);
    return (ShowCounts){show->monitor.step_count + osc.steps, show->desk->inputs.refused, osc,
                        playback_status(show->playback)};
}

void show_set_picture_health(Show *show, PictureHealth health) {
    show->picture = health;
}

Playback *show_playback(Show *show) {
    return show->playback;
}

bool show_is_over(const Show *show) {
    return playback_heard_s(show->playback) >= show->end_s;
}
