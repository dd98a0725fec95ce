#include "app/live/runtime.h"

#include "app/live/autosave.h"
#include "app/live/controllers.h"
#include "app/live/cue_reader.h"
#include "app/live/file_watcher.h"
#include "app/live/listening.h"
#include "app/live/monitor.h"
#include "base/clock.h"
#include "base/log.h"
#include "base/memory.h"
#include "base/thread.h"
#include "control/dispatch.h"
#include "io/osc/broadcast.h"
#include "io/video/ffmpeg.h"
#include "io/web/advert.h"
#include "io/web/json_text.h"
#include "io/web/web.h"
#include "session/lifecycle.h"
#include "session/resume.h"

#include <math.h>
#include <stdlib.h>

enum { CONTROL_PERIOD_MS = 2, FREE_PORT_TRIES = 8 };
/* Under a flood, messages then arrive in batches, and the window gets its turn at the lock. */
static const double REST_S = 0.0005;
/* The first is short enough to play by hand. The second rides out a software rasteriser that has every core busy. */
static const double GPU_LATENCY_S = 0.02, SAFE_LATENCY_S = 0.1;

struct Runtime {
    pthread_mutex_t mutex;
    SessionLock lock;
    Session *session;
    Settings settings;
    Monitor monitor;
    PictureHealth picture;
    OscServer *server;
    int port;
    Broadcast *broadcast;
    Controllers *controllers;
    Listening *listening;
    Recorder *recorder;
    Playback *playback;
    Autosave *autosave;
    FileWatcher *file_watcher;
    CueReader *cue_reader;
    WebKey key;
    Preview *preview;
    Web *web;
    Advert *advert;
    double end_s;
    Thread control;
};

Session *runtime_lock(Runtime *runtime) {
    pthread_mutex_lock(&runtime->mutex);
    return runtime->session;
}

static void publish(Runtime *runtime) {
    session_settings(runtime->session, &runtime->settings);
    recorder_seal(runtime->recorder, runtime->settings.revision);
    monitor_set(&runtime->monitor, &runtime->settings);
    if (runtime->playback) playback_post(runtime->playback, &runtime->settings);
}

void runtime_unlock(Runtime *runtime) {
    /* While the control thread waits for a file, it may be half way through a bundle. */
    if (runtime->session->changed && !runtime->session->loader.is_waiting) publish(runtime);
    pthread_mutex_unlock(&runtime->mutex);
}

static Session *lock_for_others(void *runtime) {
    return runtime_lock(runtime);
}

static void unlock_for_others(void *runtime) {
    runtime_unlock(runtime);
}

/* A port that the system offers for UDP may be in use for TCP, so a few are tried. */
static bool open_port(Runtime *runtime, const Options *options, Error *error) {
    /* A key would be of no use if anyone could play by UDP. */
    AllowedHosts allowed = {.is_limited = options->key != NULL};
    for (int i = 0; i < options->osc_from.count; i++)
        if (!allowed_add(&allowed, options->osc_from.at[i], error)) return error_prefix(error, "--osc-from: ");
    for (int tries = 1;; tries++) {
        runtime->port = (int)options->port;
        runtime->server = osc_server_create(options->listen, &runtime->port, &options->osc_echo, &allowed, error);
        if (!runtime->server || options->port != 0 || tries == FREE_PORT_TRIES ||
            tcp_port_is_free(options->listen, runtime->port))
            return runtime->server != NULL;
        osc_server_destroy(runtime->server);
    }
}

static void pass_on_input(const char *address, double number, void *broadcast) {
    broadcast_input(broadcast, address, number);
}

Runtime *runtime_create(Session *session, const Options *options, Error *error) {
    Runtime *runtime = memory_alloc(sizeof *runtime);
    pthread_mutex_init(&runtime->mutex, NULL);
    runtime->lock = (SessionLock){.take = lock_for_others, .release = unlock_for_others, .context = runtime};
    runtime->session = session;
    runtime->end_s = options->duration_s > 0 ? options->duration_s : INFINITY;
    session->following = options->follow;
    publish(runtime);
    if (web_key_make(&runtime->key, options->key, error) && open_port(runtime, options, error))
        runtime->broadcast = broadcast_create(&options->osc_out, error);
    if (!runtime->broadcast) {
        runtime_destroy(runtime);
        return NULL;
    }
    session->inputs.pass_on = pass_on_input;
    session->inputs.context = runtime->broadcast;
    return runtime;
}

static void pass_on_signals(Runtime *runtime) {
    double until_s = fmin(runtime->session->now_s, nextafter(runtime->end_s, 0));
    for (Signal signal; playback_next_signal(runtime->playback, LISTENER_CONTROL, until_s, &signal);) {
        if (signal.leaving) continue;
        session_hear(runtime->session, signal.slot, signal.value, signal.generation);
        monitor_hear(&runtime->monitor, runtime->session, &signal);
        broadcast_signal(runtime->broadcast, &signal);
        if (signal.slot == SLOT_OF(signals.revision)) recorder_stamp(runtime->recorder, signal.value, signal.time_s);
    }
}

static void run_control(void *context) {
    Runtime *runtime = context;
    while (thread_rest(&runtime->control, REST_S)) {
        osc_server_wait(runtime->server, CONTROL_PERIOD_MS);
        Session *session = runtime_lock(runtime);
        dispatch_tick(session, playback_heard_s(runtime->playback));
        pass_on_signals(runtime);
        session->loader.lock_to_yield = &runtime->lock;
        osc_server_run(runtime->server, session);
        web_run(runtime->web, session);
        controllers_run(runtime->controllers, session);
        listening_run(runtime->listening, session);
        session->loader.lock_to_yield = NULL;
        runtime_unlock(runtime);
    }
}

static json_t *describe(void *context) {
    Runtime *runtime = context;
    RuntimeCounts counts = runtime_counts(runtime);
    json_t *status = monitor_describe(&runtime->monitor, runtime->session, &runtime->settings.form);
    controllers_describe(runtime->controllers, runtime->session, status);
    json_object_set_new(status, "listening", json_boolean(listening_has_input(runtime->listening)));
    json_object_update_new(status,
                           json_pack("{sf si si si so sI sf sf ss}", "frame_ms", runtime->picture.frame_ms, "width",
                                     runtime->picture.size.width, "height", runtime->picture.size.height,
                                     "shaders_to_come", runtime->picture.shaders_to_come, "sound",
                                     json_of_text(counts.card.sound), "underruns", (json_int_t)counts.card.underruns,
                                     "latency_ms", 1000 * counts.card.latency_s, "rays_per_pixel",
                                     runtime->picture.rays_per_pixel, "given_up", runtime->picture.given_up.chars));
    return status;
}

static void open_to_the_web(Runtime *runtime, const Options *options, const Library *library) {
    Error error;
    runtime->preview = options->no_video ? NULL : preview_create();
    WebDesc desc = {.key = runtime->key,
                    .preview = runtime->preview,
                    .listen = options->listen,
                    .port = runtime->port,
                    .library = library,
                    .lock = runtime->lock,
                    .clients = {.osc = runtime->server, .status = describe, .context = runtime}};
    runtime->web = web_start(&desc, &error);
    if (runtime->web)
        runtime->advert = advert_start(options->listen, runtime->port, &runtime->key);
    else
        log_line("no panel or OSCQuery: %s", error.message);
}

bool runtime_start(Runtime *runtime, const Options *options, bool has_gpu, Error *error) {
    PlaybackDesc desc = {.wants_sound = !options->no_audio && !options->follow,
                         .is_recorded =
                             options->video_out && ffmpeg_writes_file(options->video_out) && !options->follow,
                         .wants_picture = !options->no_video,
                         .device = options->audio_device,
                         .input = listening_device(options),
                         .latency_s = has_gpu ? GPU_LATENCY_S : SAFE_LATENCY_S,
                         .is_latency_fixed = options->buffer_ms > 0};
    if (desc.is_latency_fixed) desc.latency_s = options->buffer_ms / 1000;
    runtime->controllers = controllers_create(options);
    runtime->playback = playback_create(&desc, &runtime->settings, error);
    if (runtime->playback) runtime->listening = listening_create(options, runtime->playback, error);
    if (!runtime->listening) return false;
    playback_start(runtime->playback);
    if (options->record) {
        runtime->recorder = recorder_open(options->record, runtime->session, options->resume, error);
        if (!runtime->recorder) return false;
    }
    controllers_start(runtime->controllers, runtime->playback, runtime->session, runtime->end_s);
    const Library *library = &runtime->session->patch->catalogue->library;
    Path name = (runtime->session->cues.is_playing ? runtime->session->cues.set : runtime->session->patch)->name;
    loader_start_threads(&runtime->session->loader);
    runtime->autosave = autosave_start(&(AutosaveDesc){
        .lock = runtime->lock, .recorder = runtime->recorder, .state_path = resume_path(library, (int)options->port)});
    runtime->file_watcher = file_watcher_start(runtime->lock);
    runtime->cue_reader = cue_reader_start(runtime->lock, !options->no_video);
    open_to_the_web(runtime, options, library);
    thread_start(&runtime->control, run_control, runtime);
    log_line("%s '%s'; OSC on %s port %d%s", options->follow ? "following with" : "playing", name.chars,
             options->listen, runtime->port, options->no_video ? "" : "; press h in the window for the keys");
    return true;
}

RuntimeEnd runtime_destroy(Runtime *runtime) {
    RuntimeEnd end = {true, true};
    if (!runtime) return end;
    web_close(runtime->web);
    advert_stop(runtime->advert);
    thread_stop(&runtime->control);
    cue_reader_stop(runtime->cue_reader);
    file_watcher_stop(runtime->file_watcher);
    autosave_stop(runtime->autosave);
    loader_stop_threads(&runtime->session->loader);
    end.is_whole = recorder_close(runtime->recorder, runtime->session->now_s);
    broadcast_destroy(runtime->broadcast);
    /* A thread that is stuck may still use the playback. */
    end.is_closed = controllers_destroy(runtime->controllers) && listening_destroy(runtime->listening);
    if (end.is_closed) end.is_closed = playback_destroy(runtime->playback);
    osc_server_destroy(runtime->server);
    monitor_free(&runtime->monitor);
    session_destroy(runtime->session);
    pthread_mutex_destroy(&runtime->mutex);
    free(runtime);
    return end;
}

const Settings *runtime_settings(const Runtime *runtime) {
    return &runtime->settings;
}

const RecentSound *runtime_recent_sound(const Runtime *runtime) {
    return listening_recent_sound(runtime->listening);
}

RuntimeCounts runtime_counts(Runtime *runtime) {
    OscCounts osc = osc_server_counts(runtime->server);
    return (RuntimeCounts){.steps = runtime->monitor.step_count + osc.steps,
                           .inputs_refused = runtime->session->inputs.refused,
                           .osc = osc,
                           .card = playback_status(runtime->playback)};
}

Patch *runtime_take_coming_cue(Runtime *runtime) {
    return cue_reader_take(runtime->cue_reader);
}

void runtime_set_picture_health(Runtime *runtime, PictureHealth health) {
    runtime->picture = health;
}

Playback *runtime_playback(Runtime *runtime) {
    return runtime->playback;
}

Preview *runtime_preview(Runtime *runtime) {
    return runtime->preview;
}

bool runtime_is_over(const Runtime *runtime) {
    return playback_heard_s(runtime->playback) >= runtime->end_s;
}
