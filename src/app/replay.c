#include "app/replay.h"

#include "app/interrupt.h"
#include "base/memory.h"
#include "base/ring.h"
#include "io/room.h"

#include <math.h>
#include <stdlib.h>

/* The queue holds a block's signals at the fastest tempo, with every voice of two pieces playing. */
enum { QUEUE_LENGTH = 4096 };
static const double BLOCK_S = (double)BLOCK_FRAMES / OFFLINE_RATE_HZ;
/* A log's times are rounded to microseconds, and a step's time to its frame. */
static const double LOG_ROUNDING_S = 1e-6, STEP_ROUNDING_S = 0.5 / OFFLINE_RATE_HZ;
static const double YEAR_2000_S = 946684800;

struct Replay {
    const Script *script;
    EngineDesc asked;
    Desk *desk;
    Settings settings;
    Engine *engine;
    int next_event;
    Report report;
    Room *room;
    Ring *signals; /* this and the reels are NULL without a picture */
    Reels *reels;
    Wave wave;
    int most_voices;
    bool draws_sound;
};

static void take_signal(const Signal *signal, void *context) {
    Replay *replay = context;
    if (!signal->leaving) desk_hear(replay->desk, signal->slot, signal->value, signal->take);
    if (replay->signals) ring_push(replay->signals, signal);
}

static void pass_on_event(const MusicEvent *event, void *context) {
    const Replay *replay = context;
    replay->asked.event_sink(event, replay->asked.context);
}

static void show_signals_until(Replay *replay, double time_s) {
    for (const Signal *signal; replay->signals && (signal = ring_peek(replay->signals)) && signal->time_s <= time_s;
         ring_drop(replay->signals))
        reels_hear(replay->reels, signal);
}

/* An event within the block takes effect before it, unless that would put it before a step that it came after. */
static bool is_due(const Replay *replay, double event_s, double now_s) {
    return event_s <= now_s + LOG_ROUNDING_S || (replay->engine && event_s < now_s + BLOCK_S - LOG_ROUNDING_S &&
                                                 event_s <= engine_next_step_s(replay->engine) + STEP_ROUNDING_S);
}

static void run_desk(Replay *replay, double now_s) {
    const Events *events = &replay->script->events;
    Desk *desk = replay->desk;
    desk_tick(desk, now_s);
    if (replay->room) room_play_until(replay->room, desk, now_s);
    while (replay->next_event < events->count && is_due(replay, events->at[replay->next_event].time_s, now_s))
        events_apply(events, replay->next_event++, desk, &replay->report);
    if (!desk->changed) return;
    desk_settings(desk, &replay->settings);
    const Cast *cast = &desk->patch->cast;
    if (replay->engine) engine_set(replay->engine, &replay->settings);
    if (replay->reels) reels_set(replay->reels, &replay->settings, cast);
    replay->most_voices = (int)fmax(replay->most_voices, replay->settings.values.music.voice_count);
    for (int i = 0; i < MOUNT_COUNT; i++)
        replay->draws_sound |= cast->scenes[i] && (textures_have(&cast->scenes[i]->textures, SAMPLER_WAVE) ||
                                                   textures_have(&cast->scenes[i]->textures, SAMPLER_SPECTRUM));
}

static void before_block(void *context) {
    Replay *replay = context;
    show_signals_until(replay, INFINITY);
    run_desk(replay, engine_next_block_s(replay->engine));
}

Replay *replay_create(const Script *script, const EngineDesc *desc, bool wants_picture, Error *error) {
    Room *room = script->audio_in ? room_create(script->audio_in, error) : NULL;
    if (script->audio_in && !room) return NULL;
    Replay *replay = memory_alloc(sizeof *replay);
    replay->script = script;
    replay->asked = *desc;
    replay->room = room;
    replay->desk = desk_create(patch_copy_with_snapshots(script->patch), (Overrides){0});
    replay->desk->replaying = script->events.is_recorded;
    replay->desk->may_not_save = true;
    run_desk(replay, 0);
    if (wants_picture) {
        replay->signals = ring_create(sizeof(Signal), QUEUE_LENGTH);
        replay->reels = reels_create(&replay->settings, &replay->desk->patch->cast);
    }
    EngineDesc own = {OFFLINE_RATE_HZ,  desc->silent, take_signal, replay, desc->event_sink ? pass_on_event : NULL,
                      desc->only_voice, before_block};
    replay->engine = engine_create(&own, &replay->settings);
    return replay;
}

void replay_destroy(Replay *replay) {
    if (!replay) return;
    engine_destroy(replay->engine);
    reels_destroy(replay->reels);
    ring_destroy(replay->signals);
    room_destroy(replay->room);
    report_free(&replay->report);
    desk_destroy(replay->desk);
    free(replay);
}

Engine *replay_engine(Replay *replay) {
    return replay->engine;
}

static bool run_until(Replay *replay, double time_s, Error *error) {
    while (engine_next_block_s(replay->engine) <= time_s) {
        if (interrupt_requested()) return error_set(error, "interrupted");
        const StereoBlock *block = engine_run_block(replay->engine);
        if (replay->asked.silent) continue;
        float mono[BLOCK_FRAMES];
        for (int i = 0; i < BLOCK_FRAMES; i++) mono[i] = 0.5F * (block->left[i] + block->right[i]);
        wave_append(&replay->wave, mono, BLOCK_FRAMES);
    }
    return true;
}

bool replay_seek(Replay *replay, Frame *frame, Frame *leaving, Error *error) {
    if (!run_until(replay, frame->time_s + STEP_ROUNDING_S, error)) return false;
    show_signals_until(replay, frame->time_s + STEP_ROUNDING_S);
    frame->wave = replay->room ? room_wave(replay->room) : &replay->wave;
    frame->date_s = YEAR_2000_S + frame->time_s;
    reels_fill(replay->reels, frame, leaving);
    return true;
}

bool replay_survey(Script *script, double end_s, Error *error) {
    const Events *events = &script->events;
    Replay *replay = replay_create(script, &(EngineDesc){.silent = true}, false, error);
    if (!replay) return false;
    bool ok = true;
    for (double time_s = 0;
         ok && time_s < end_s && (replay->next_event < events->count || replay->desk->cues.is_playing);)
        ok = run_until(replay, time_s = fmin(time_s + 1, end_s), error);
    script->most_voices = replay->most_voices;
    script->draws_sound = replay->draws_sound;
    ok = (report_flush(&replay->report) || error_set(error, "%s cannot be played", events->path.chars)) && ok;
    replay_destroy(replay);
    return ok;
}
