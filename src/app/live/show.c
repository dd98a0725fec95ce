#include "app/live/show.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/memory.h"
#include "base/thread.h"
#include "param/value_text.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { CONTROL_PERIOD_MS = 2 };

/* Under a flood, messages then arrive in batches, and the window gets its turn at the lock. */
static const double REST_S = 0.0005;

struct Show {
    pthread_mutex_t lock;
    Desk desk;
    Settings settings;
    uint64_t revision;
    int64_t steps;
    OscServer *server;
    int port;
    Broadcast *broadcast;
    Playback *playback;
    double end_s;
    pthread_t control;
    atomic_bool running;
};

Desk *show_lock(Show *show) {
    pthread_mutex_lock(&show->lock);
    return &show->desk;
}

static void publish(Show *show) {
    desk_settings(&show->desk, &show->settings);
    show->revision++;
    if (show->playback) playback_post(show->playback, &show->settings);
}

void show_unlock(Show *show, bool changed) {
    if (changed) publish(show);
    pthread_mutex_unlock(&show->lock);
}

const Settings *show_settings_since(const Show *show, uint64_t *revision) {
    if (*revision == show->revision) return NULL;
    *revision = show->revision;
    return &show->settings;
}

Show *show_create(Patch *patch, const Options *options, Error *error) {
    Show *show = memory_alloc(sizeof *show);
    pthread_mutex_init(&show->lock, NULL);
    values_reset(&show->settings.values);
    show->desk = (Desk){.patch = patch, .following = options->follow, .heard = show->settings.values.signals};
    publish(show);
    show->end_s = options->duration_s > 0 ? options->duration_s : INFINITY;
    show->port = (int)options->port;
    show->broadcast = broadcast_create();
    bool ok = (show->server = osc_server_create(options->listen, &show->port, error)) != NULL;
    for (int i = 0; ok && i < options->osc_out.count; i++)
        ok = broadcast_add(show->broadcast, options->osc_out.at[i].host, options->osc_out.at[i].port, error);
    if (ok) return show;
    show_destroy(show);
    return NULL;
}

static void pass_on_signals(Show *show) {
    double until_s = fmin(playback_heard_s(show->playback), nextafter(show->end_s, 0));
    for (Signal signal; playback_next_signal(show->playback, LISTENER_OSC, until_s, &signal);) {
        *slot_at(&show->desk.heard, signal.slot) = signal.value;
        show->steps += signal.slot == SLOT_OF(signals.step);
        broadcast_signal(show->broadcast, &signal);
    }
}

static void *run_control(void *context) {
    Show *show = context;
    while (show->running) {
        osc_server_wait(show->server, CONTROL_PERIOD_MS);
        bool changed = osc_server_run(show->server, show_lock(show));
        pass_on_signals(show);
        show_unlock(show, changed);
        clock_sleep_s(REST_S);
    }
    return NULL;
}

bool show_start(Show *show, const Options *options, Error *error) {
    PlaybackDesc desc = {!options->no_audio && !options->follow, !options->no_video, options->audio_device};
    if (!(show->playback = playback_create(&desc, &show->settings, error))) return false;
    playback_start(show->playback);
    log_line("%s '%s'; OSC on %s port %d%s", options->follow ? "following with" : "playing",
             show->desk.patch->name.chars, options->listen, show->port,
             options->no_video ? "" : "; press h in the window for the keys");
    show->running = true;
    thread_start(&show->control, run_control, show);
    return true;
}

void show_destroy(Show *show) {
    if (!show) return;
    if (atomic_exchange(&show->running, false)) pthread_join(show->control, NULL);
    playback_destroy(show->playback);
    broadcast_destroy(show->broadcast);
    osc_server_destroy(show->server);
    desk_free(&show->desk);
    pthread_mutex_destroy(&show->lock);
    free(show);
}

Playback *show_playback(Show *show) {
    return show->playback;
}

bool show_is_over(const Show *show) {
    return playback_heard_s(show->playback) >= show->end_s;
}

double show_fade_out(Show *show) {
    return playback_fade_out(show->playback);
}

ShowCounts show_counts(Show *show) {
    const Audio *audio = playback_audio(show->playback);
    show_lock(show);
    ShowCounts counts = {.steps = show->steps, .osc = osc_server_counts(show->server)};
    show_unlock(show, false);
    counts.steps += counts.osc.steps;
    counts.underruns = audio ? audio_underruns(audio) : 0;
    counts.sound = !audio ? "no sound" : playback_is_stalled(show->playback) ? "sound lost" : audio_device_name(audio);
    return counts;
}
