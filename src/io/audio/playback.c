#include "io/audio/playback.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/mailbox.h"
#include "base/maths.h"
#include "base/memory.h"
#include "base/ring.h"
#include "base/thread.h"
#include "sampled/font_player.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
    SIGNAL_QUEUE_LENGTH = 1 << 16,
    EVENT_QUEUE_LENGTH = 1 << 13,
    SOUND_QUEUE_LENGTH = 1 << 10,
    RECORDED_QUEUE_LENGTH = 1 << 13
};
/* How much sound may be made and not yet played. It holds the longest lead at 192 kHz twice over. */
enum { AHEAD_FRAMES = 1 << 18 };

static const double TIMER_PERIOD_S = 0.004, TIMER_LEAD_S = 0.03;
/* These are added to a latency setting's own lead, for callbacks that come late and for a frame that is drawn before it
 * is seen. */
static const double MIDI_MARGIN_S = 0.02, PICTURE_MARGIN_S = 0.05;
static const double CATCH_UP_S = 1, FADE_S = 0.25;

/* Callbacks come in bursts, so the clock follows their mean. A larger error than this is a real jump. */
static const double CLOCK_SMOOTHING_S = 1, CLOCK_JUMP_S = 0.1;

struct Playback {
    Engine *engine;
    FontPlayers *font_players;
    atomic_bool needs_font_players; /* Most shows have no font, so they are made only once one does. */
    SoundCard *card;
    double rate_hz;
    Mailbox *settings;
    Ring *signals[LISTENER_COUNT], *events, *sound, *recorded;
    Thru *thru;
    _Atomic int64_t frames_made;
    Thread timer;
    atomic_flag driving;      /* held by whichever of the callback and the timer is running the engine */
    _Atomic double epoch_s;   /* the machine's time at which the engine's frame 0 was heard; NaN before that */
    _Atomic double latency_s; /* of the last callback */
    double buffer_s;          /* It is the buffer that the user asked for, or 0. */
    _Atomic double lead_s;    /* how far the engine must run ahead of what is heard */
    float (*ahead)[2];        /* the engine's frame N is at N % AHEAD_FRAMES */
    int64_t played;           /* the engine's frame that the device gets next; negative during the first lead */
    bool was_timer_driving;
    atomic_bool fading;
    double fade_level;
    bool wants_picture;
};

/* A full queue means that its listener has stalled. Every signal is sent afresh soon enough. [audio thread] */
static void queue_signal(const Signal *signal, void *context) {
    Playback *playback = context;
    for (int i = 0; i < LISTENER_COUNT; i++)
        if (playback->signals[i]) ring_push(playback->signals[i], signal);
}

static void queue_event(const MusicEvent *event, void *context) {
    Playback *playback = context;
    ring_push(playback->events, event);
}

static double engine_time_s(const Playback *playback) {
    return (double)engine_frames(playback->engine) / playback->rate_hz;
}

static void queue_sound(Playback *playback, SoundChunk *chunk, const float *stereo) {
    for (int i = 0; i < chunk->count; i++) chunk->samples[i] = 0.5F * (stereo[2 * i] + stereo[2 * i + 1]);
    ring_push(playback->sound, chunk);
}

static void queue_recorded(Playback *playback, int64_t first) {
    TimedBlock block = {first};
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        block.sound.left[i] = playback->ahead[(first + i) % AHEAD_FRAMES][0];
        block.sound.right[i] = playback->ahead[(first + i) % AHEAD_FRAMES][1];
    }
    ring_push(playback->recorded, &block);
}

static bool take_input(int64_t frame, StereoBlock *block, void *context) {
    return thru_take(((Playback *)context)->thru, frame, block);
}

static void pass_on_input(const float *in, int frames, int channels, double rate_hz, void *context) {
    thru_offer_frames(((Playback *)context)->thru, in, frames, channels, rate_hz);
}

/* Makes the sound up to the engine's frame `end`. */
static void run_engine(Playback *playback, int64_t end) {
    const Settings *settings = mailbox_take(playback->settings);
    if (settings) engine_set(playback->engine, settings);
    for (int64_t first; (first = engine_frames(playback->engine)) < end;) {
        int64_t chunk_end = (first / SOUND_CHUNK_FRAMES + 1) * SOUND_CHUNK_FRAMES;
        SoundChunk chunk = {.time_s = engine_time_s(playback),
                            .rate_hz = playback->rate_hz,
                            .count = (int)((chunk_end < end ? chunk_end : end) - first)};
        float *stereo = playback->ahead[first % AHEAD_FRAMES];
        engine_render(playback->engine, stereo, chunk.count);
        if (playback->wants_picture) queue_sound(playback, &chunk, stereo);
        if (playback->recorded && chunk_end <= end) queue_recorded(playback, chunk_end - BLOCK_FRAMES);
    }
    playback->frames_made = engine_frames(playback->engine);
}

static int64_t frames_in(const Playback *playback, double seconds) {
    return llround(seconds * playback->rate_hz);
}

static void steer_clock(Playback *playback, double heard_at_s, int frames) {
    double played_s = (double)playback->played / playback->rate_hz;
    double measured_s = heard_at_s - played_s, epoch_s = playback->epoch_s;
    bool is_near = fabs(measured_s - epoch_s) < CLOCK_JUMP_S;
    double smoothing_s = clamp(engine_time_s(playback) / 2, 0, CLOCK_SMOOTHING_S);
    playback->epoch_s =
        is_near ? lerp(epoch_s, measured_s, follow_fraction(frames / playback->rate_hz, smoothing_s)) : measured_s;
}

/* A device that comes back joins the beat that the timer has kept, whatever its latency is now. */
static void take_over_from_timer(Playback *playback, double heard_at_s) {
    double ahead_s = heard_at_s - playback->epoch_s - engine_time_s(playback);
    double longest_s = fmin(CATCH_UP_S, AHEAD_FRAMES / 2.0 / playback->rate_hz);
    playback->played = engine_frames(playback->engine) + frames_in(playback, clamp(ahead_s, -longest_s, longest_s));
    playback->was_timer_driving = false;
}

/* A longer lead is built up at twice the speed of playing, and a shorter one drains, so the sound has no gap. */
static void play_ahead(Playback *playback, float (*out)[2], int frames, int64_t lead_frames) {
    int64_t needed = playback->played + frames, most = engine_frames(playback->engine) + 2 * (int64_t)frames;
    int64_t wanted = needed + lead_frames < most ? needed + lead_frames : most;
    run_engine(playback, wanted > needed ? wanted : needed);
    for (int i = 0; i < frames; i++, playback->played++)
        for (int side = 0; side < 2; side++)
            out[i][side] = playback->played < 0 ? 0 : playback->ahead[playback->played % AHEAD_FRAMES][side];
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
    playback->latency_s = latency_s;
    if (atomic_flag_test_and_set(&playback->driving)) {
        memset(out, 0, 2 * sizeof *out * (size_t)frames);
        return;
    }
    int64_t lead_frames =
        frames_in(playback, clamp(playback->lead_s - latency_s, 0, AHEAD_FRAMES / 2.0 / playback->rate_hz));
    if (isnan(playback->epoch_s)) playback->played = -lead_frames;
    if (playback->was_timer_driving) take_over_from_timer(playback, now_s + latency_s);
    steer_clock(playback, now_s + latency_s, frames);
    play_ahead(playback, (float(*)[2])out, frames, lead_frames);
    if (playback->fading) fade(playback, out, frames);
    atomic_flag_clear(&playback->driving);
}

static void drive_from_timer(Playback *playback) {
    if (atomic_flag_test_and_set(&playback->driving)) return;
    double now_s = clock_now_s(), behind_s = now_s - playback->epoch_s - engine_time_s(playback);
    double lead_s = fmax(playback->lead_s, TIMER_LEAD_S);
    /* At the start, and after the process was suspended, go on from here and do not rush through what was missed. */
    if (!(behind_s < CATCH_UP_S)) playback->epoch_s = now_s + lead_s - engine_time_s(playback);
    run_engine(playback, frames_in(playback, now_s + lead_s - playback->epoch_s));
    playback->was_timer_driving = true;
    atomic_flag_clear(&playback->driving);
}

static void run_timer(void *context) {
    Playback *playback = context;
    while (thread_rest(&playback->timer, TIMER_PERIOD_S)) {
        if (!sound_card_is_pulling(playback->card)) drive_from_timer(playback);
        if (playback->needs_font_players) font_players_add(playback->font_players);
    }
}

/* MIDI or a picture that comes before its sound needs the engine to have made that sound already. */
static void set_lead(Playback *playback, const SetupValues *setup) {
    double lead_s = playback->buffer_s;
    if (setup->sync_latency_s > 0) lead_s = fmax(lead_s, setup->sync_latency_s + MIDI_MARGIN_S);
    if (setup->picture_latency_s < 0 && playback->wants_picture)
        lead_s = fmax(lead_s, PICTURE_MARGIN_S - setup->picture_latency_s);
    playback->lead_s = lead_s;
}

static void note_font(Playback *playback, const Settings *settings) {
    if (playback->font_players && sounds_font(&settings->sounds)) playback->needs_font_players = true;
}

/* These are enough for the first notes, and the timer's thread makes the rest. */
static void create_font_players(Playback *playback, const Settings *settings) {
    playback->font_players = font_players_create(playback->rate_hz);
    note_font(playback, settings);
    for (int i = 0; playback->needs_font_players && i < FONT_PLAYERS_MAX / 4; i++)
        font_players_add(playback->font_players);
}

static void release_assets(const void *settings) {
    sounds_release(&((const Settings *)settings)->sounds);
    asset_release(((const Settings *)settings)->source.terms);
}

Playback *playback_create(const PlaybackDesc *desc, const Settings *settings, Error *error) {
    Playback *playback = memory_alloc(sizeof *playback);
    SoundCardDesc card = {.plays = desc->wants_sound,
                          .device = desc->device,
                          .input = desc->input,
                          .latency_s = desc->latency_s,
                          .is_latency_fixed = desc->is_latency_fixed,
                          .fill = fill_buffer,
                          .pass_on = pass_on_input,
                          .context = playback};
    playback->card = sound_card_create(&card, error);
    if (!playback->card) {
        free(playback);
        return NULL;
    }
    playback->rate_hz = sound_card_rate_hz(playback->card);
    playback->epoch_s = NAN;
    playback->fade_level = 1;
    playback->wants_picture = desc->wants_picture;
    playback->buffer_s = desc->is_latency_fixed ? desc->latency_s : 0;
    set_lead(playback, &settings->values.setup);
    playback->ahead = memory_alloc_aligned(AHEAD_FRAMES * sizeof *playback->ahead);
    atomic_flag_clear(&playback->driving);
    playback->settings = mailbox_create(sizeof *settings, release_assets);
    playback->signals[LISTENER_CONTROL] = ring_create(sizeof(Signal), SIGNAL_QUEUE_LENGTH);
    if (desc->wants_picture) playback->signals[LISTENER_PICTURE] = ring_create(sizeof(Signal), SIGNAL_QUEUE_LENGTH);
    playback->events = ring_create(sizeof(MusicEvent), EVENT_QUEUE_LENGTH);
    playback->sound = ring_create(sizeof(SoundChunk), SOUND_QUEUE_LENGTH);
    if (desc->is_recorded) playback->recorded = ring_create(sizeof(TimedBlock), RECORDED_QUEUE_LENGTH);
    playback->thru = thru_create(playback->rate_hz);
    bool makes_sound = desc->wants_sound || desc->is_recorded;
    if (makes_sound) create_font_players(playback, settings);
    playback->engine = engine_create(&(EngineDesc){.rate_hz = playback->rate_hz,
                                                   .silent = !makes_sound,
                                                   .take_input = take_input,
                                                   .sink = queue_signal,
                                                   .context = playback,
                                                   .event_sink = queue_event,
                                                   .font_players = playback->font_players},
                                     settings);
    return playback;
}

void playback_start(Playback *playback) {
    sound_card_start(playback->card);
    thread_start(&playback->timer, run_timer, playback);
}

bool playback_destroy(Playback *playback) {
    if (!playback) return true;
    thread_stop(&playback->timer);
    if (!sound_card_destroy(playback->card)) return false;
    engine_destroy(playback->engine);
    font_players_destroy(playback->font_players);
    mailbox_destroy(playback->settings);
    for (int i = 0; i < LISTENER_COUNT; i++) ring_destroy(playback->signals[i]);
    ring_destroy(playback->events);
    ring_destroy(playback->sound);
    ring_destroy(playback->recorded);
    thru_destroy(playback->thru);
    free(playback->ahead);
    free(playback);
    return true;
}

void playback_post(Playback *playback, const Settings *settings) {
    set_lead(playback, &settings->values.setup);
    asset_hold(settings->source.terms);
    sounds_hold(&settings->sounds);
    note_font(playback, settings);
    mailbox_post(playback->settings, settings);
}

double playback_heard_s(const Playback *playback) {
    double epoch_s = playback->epoch_s;
    return isnan(epoch_s) ? -1 : clock_now_s() - epoch_s;
}

static bool take_if_due(Ring *ring, size_t time_offset, double until_s, void *item) {
    const char *next = ring_peek(ring);
    if (!next) return false;
    double time_s;
    memcpy(&time_s, next + time_offset, sizeof time_s);
    return time_s <= until_s && ring_pop(ring, item);
}

bool playback_next_signal(Playback *playback, Listener listener, double until_s, Signal *signal) {
    return take_if_due(playback->signals[listener], offsetof(Signal, time_s), until_s, signal);
}

bool playback_next_event(Playback *playback, double until_s, MusicEvent *event) {
    return take_if_due(playback->events, offsetof(MusicEvent, time_s), until_s, event);
}

bool playback_next_sound(Playback *playback, double until_s, SoundChunk *chunk) {
    return take_if_due(playback->sound, offsetof(SoundChunk, time_s), until_s, chunk);
}

bool playback_is_recorded(const Playback *playback) {
    return playback->recorded != NULL;
}

bool playback_next_recorded(Playback *playback, TimedBlock *block) {
    return ring_pop(playback->recorded, block);
}

int64_t playback_frames_made(const Playback *playback) {
    return playback->frames_made;
}

Thru *playback_thru(Playback *playback) {
    return playback->thru;
}

double playback_fade_out(Playback *playback) {
    playback->fading = true;
    return FADE_S + 1.5 * playback->latency_s;
}

SoundCardStatus playback_status(Playback *playback) {
    SoundCardStatus status = sound_card_status(playback->card);
    if (status.latency_s > 0) status.latency_s = fmax(status.latency_s, playback->lead_s);
    return status;
}

SoundCard *playback_card(Playback *playback) {
    return playback->card;
}
