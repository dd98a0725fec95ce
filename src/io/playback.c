#include "io/playback.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/mailbox.h"
#include "base/maths.h"
#include "base/memory.h"
#include "base/ring.h"
#include "base/thread.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { SIGNAL_QUEUE_LENGTH = 1 << 15, TIMER_RATE_HZ = 48000 };

static const double TIMER_PERIOD_S = 0.004, TIMER_LEAD_S = 0.03;
static const double STALL_S = 0.5, FIRST_CALLBACK_PATIENCE_S = 3, FADE_S = 0.25;

/* Callbacks come in bursts, so the clock follows their mean. A larger error than this is a real jump. */
static const double CLOCK_SMOOTHING_S = 1, CLOCK_JUMP_S = 0.1;

struct Playback {
    Engine *engine;
    Audio *audio;
    double rate_hz;
    Mailbox *settings;
    Ring *signals[LISTENER_COUNT];
    pthread_t timer;
    bool started;
    atomic_flag driving;        /* held by whichever of the callback and the timer is running the engine */
    _Atomic double epoch_s;     /* the machine's time at which the engine's frame 0 was heard; NaN before that */
    _Atomic double latency_s;   /* of the last callback */
    _Atomic double stalls_at_s; /* unless the callback runs again */
    atomic_bool fading, stopping;
    double fade_level;
};

/* [audio thread] A full queue means a listener that has stalled; every signal is sent afresh soon enough. */
static void queue_signal(const Signal *signal, void *context) {
    Playback *playback = context;
    for (int i = 0; i < LISTENER_COUNT; i++)
        if (playback->signals[i]) ring_push(playback->signals[i], signal);
}

static double engine_time_s(const Playback *playback) {
    return (double)engine_frames(playback->engine) / playback->rate_hz;
}

static void run_engine(Playback *playback, float *out, int64_t frames) {
    const Settings *settings = mailbox_take(playback->settings);
    if (settings) engine_set(playback->engine, settings);
    engine_render(playback->engine, out, frames);
}

static void steer_clock(Playback *playback, double heard_at_s, int frames) {
    double measured_s = heard_at_s - engine_time_s(playback), epoch_s = playback->epoch_s;
    bool is_near = fabs(measured_s - epoch_s) < CLOCK_JUMP_S;
    double smoothing_s = fmin(CLOCK_SMOOTHING_S, engine_time_s(playback) / 2);
    playback->epoch_s =
        is_near ? lerp(epoch_s, measured_s, follow_fraction(frames / playback->rate_hz, smoothing_s)) : measured_s;
}

static void fade(Playback *playback, float *out, int frames) {
    for (int i = 0; i < 2 * frames; i++) {
        if (i % 2 == 0) playback->fade_level = fmax(0, playback->fade_level - 1 / (FADE_S * playback->rate_hz));
        out[i] *= (float)(playback->fade_level * playback->fade_level);
    }
}

/* [audio thread] */
static void fill_buffer(float *out, int frames, double latency_s, void *context) {
    Playback *playback = context;
    double now_s = clock_now_s();
    playback->stalls_at_s = now_s + STALL_S;
    playback->latency_s = latency_s;
    if (atomic_flag_test_and_set(&playback->driving)) {
        memset(out, 0, 2 * sizeof *out * (size_t)frames);
        return;
    }
    steer_clock(playback, now_s + latency_s, frames);
    run_engine(playback, out, frames);
    if (playback->fading) fade(playback, out, frames);
    atomic_flag_clear(&playback->driving);
}

bool playback_is_stalled(const Playback *playback) {
    return playback->audio && playback->started && clock_now_s() > playback->stalls_at_s;
}

static void drive_from_timer(Playback *playback) {
    if (atomic_flag_test_and_set(&playback->driving)) return;
    double now_s = clock_now_s(), behind_s = now_s - playback->epoch_s - engine_time_s(playback);
    /* At the start, and after the process was suspended, go on from here and do not rush through what was missed. */
    if (!(behind_s < 2 * STALL_S)) playback->epoch_s = now_s + TIMER_LEAD_S - engine_time_s(playback);
    double due_s = now_s + TIMER_LEAD_S - playback->epoch_s - engine_time_s(playback);
    run_engine(playback, NULL, (int64_t)(due_s * playback->rate_hz));
    atomic_flag_clear(&playback->driving);
}

static void *run_timer(void *context) {
    Playback *playback = context;
    for (bool was_stalled = false; !playback->stopping; clock_sleep_s(TIMER_PERIOD_S)) {
        bool stalled = playback_is_stalled(playback);
        if (stalled != was_stalled)
            log_line(stalled ? "the sound device has stopped; the picture and the beat go on" : "the sound is back");
        was_stalled = stalled;
        if (stalled || !playback->audio) drive_from_timer(playback);
    }
    return NULL;
}

Playback *playback_create(const PlaybackDesc *desc, const Settings *settings, Error *error) {
    Playback *playback = memory_alloc(sizeof *playback);
    if (desc->wants_sound && !(playback->audio = audio_open(desc->device, fill_buffer, playback, error))) {
        if (desc->device) {
            free(playback);
            return NULL;
        }
        log_line("no audio: %s; playing without sound", error->message);
    }
    playback->rate_hz = playback->audio ? audio_rate_hz(playback->audio) : TIMER_RATE_HZ;
    playback->epoch_s = NAN;
    playback->fade_level = 1;
    atomic_flag_clear(&playback->driving);
    playback->settings = mailbox_create(sizeof *settings);
    playback->signals[LISTENER_OSC] = ring_create(sizeof(Signal), SIGNAL_QUEUE_LENGTH);
    if (desc->wants_picture) playback->signals[LISTENER_PICTURE] = ring_create(sizeof(Signal), SIGNAL_QUEUE_LENGTH);
    playback->engine =
        engine_create(&(EngineDesc){playback->rate_hz, !playback->audio, queue_signal, playback}, settings);
    return playback;
}

void playback_start(Playback *playback) {
    Error error;
    playback->stalls_at_s = clock_now_s() + FIRST_CALLBACK_PATIENCE_S;
    if (playback->audio && !audio_start(playback->audio, &error)) {
        log_line("no audio: %s; playing without sound", error.message);
        audio_close(playback->audio);
        playback->audio = NULL;
    }
    playback->started = true;
    thread_start(&playback->timer, run_timer, playback);
}

void playback_destroy(Playback *playback) {
    if (!playback) return;
    playback->stopping = true;
    if (playback->started) pthread_join(playback->timer, NULL);
    /* A device that has gone quiet cannot be closed safely and might still call back, so all is left as it is. */
    if (playback->audio && playback->started && clock_now_s() > playback->stalls_at_s - STALL_S / 2) return;
    audio_close(playback->audio);
    engine_destroy(playback->engine);
    mailbox_destroy(playback->settings);
    for (int i = 0; i < LISTENER_COUNT; i++) ring_destroy(playback->signals[i]);
    free(playback);
}

void playback_post(Playback *playback, const Settings *settings) {
    mailbox_post(playback->settings, settings);
}

double playback_heard_s(const Playback *playback) {
    double epoch_s = playback->epoch_s;
    return isnan(epoch_s) ? -1 : clock_now_s() - epoch_s;
}

bool playback_next_signal(Playback *playback, Listener listener, double until_s, Signal *signal) {
    const Signal *next = ring_peek(playback->signals[listener]);
    if (!next || next->time_s > until_s) return false;
    *signal = *next;
    ring_drop(playback->signals[listener]);
    return true;
}

double playback_fade_out(Playback *playback) {
    playback->fading = true;
    return FADE_S + (playback->audio ? 1.5 * playback->latency_s : 0);
}

const Audio *playback_audio(const Playback *playback) {
    return playback->audio;
}
