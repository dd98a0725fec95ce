#include "app/offline/replay.h"

#include "app/interrupt.h"
#include "app/offline/replay_input.h"
#include "base/memory.h"
#include "base/ring.h"
#include "control/dispatch.h"
#include "control/event_dispatch.h"
#include "engine/form_player.h"
#include "session/lifecycle.h"

#include <math.h>
#include <stdlib.h>

/* The queue holds a block's signals at the fastest tempo, with every voice of two pieces playing. */
enum { QUEUE_LENGTH = 4096 };
static const double BLOCK_S = (double)BLOCK_FRAMES / OFFLINE_RATE_HZ;
/* A log's times are rounded to microseconds, and a step's time to its frame. */
static const double LOG_ROUNDING_S = 1e-6, STEP_ROUNDING_S = 0.5 / OFFLINE_RATE_HZ;
static const double YEAR_2000_S = 946684800;

struct Replay {
    const ReplaySource *source;
    EngineDesc asked;
    Session *session;
    Settings settings;
    Engine *engine;
    int next_event;
    Report report;
    ReplayInput input;
    Ring *signals; /* This and the decks are NULL without a picture. */
    PictureDecks *decks;
    RecentSound recent_sound;
    PhotoStarts photo_starts;
    int most_voices;
    bool draws_sound;
};

static void take_signal(const Signal *signal, void *context) {
    Replay *replay = context;
    if (!signal->leaving) session_hear(replay->session, signal->slot, signal->value, signal->generation);
    if (replay->signals) ring_push(replay->signals, signal);
}

static void pass_on_event(const MusicEvent *event, void *context) {
    const Replay *replay = context;
    replay->asked.event_sink(event, replay->asked.context);
}

static void show_signals_until(Replay *replay, double time_s) {
    while (replay->signals) {
        const Signal *signal = ring_peek(replay->signals);
        if (!signal || signal->time_s > time_s) return;
        picture_decks_hear(replay->decks, signal);
        ring_drop(replay->signals);
    }
}

/* An event within the block takes effect before it, unless that would put it before a step that it came after. */
static bool is_due(const Replay *replay, double event_s, double now_s) {
    return event_s <= now_s + LOG_ROUNDING_S || (replay->engine && event_s < now_s + BLOCK_S - LOG_ROUNDING_S &&
                                                 event_s <= engine_next_step_s(replay->engine) + STEP_ROUNDING_S);
}

static void note_photo_starts(PhotoStarts *starts, const PatchAssets *assets, double now_s) {
    for (int i = 0; i < PHOTO_COUNT; i++) {
        if (asset_version(assets->photos[i]) != starts->versions[i]) starts->times_s[i] = now_s;
        starts->versions[i] = asset_version(assets->photos[i]);
    }
}

static void run_session(Replay *replay, double now_s) {
    const Events *events = &replay->source->events;
    Session *session = replay->session;
    dispatch_tick(session, now_s);
    replay_input_play_until(&replay->input, session, now_s);
    while (replay->next_event < events->count && is_due(replay, events->at[replay->next_event].time_s, now_s))
        event_dispatch(events, replay->next_event++, session, &replay->report);
    if (!session->changed) return;
    session_settings(session, &replay->settings);
    const PatchAssets *assets = &session->patch->assets;
    note_photo_starts(&replay->photo_starts, assets, now_s);
    if (replay->engine) engine_set(replay->engine, &replay->settings);
    if (replay->decks) picture_decks_set(replay->decks, &replay->settings, assets);
    replay->most_voices = (int)fmax(replay->most_voices, replay->settings.values.music.voice_count);
    for (int i = 0; i < FORM_SECTION_MAX && replay->settings.form.visit_count > 0; i++) {
        const FormChange *voices = form_find(&replay->settings.form, i, SLOT_OF(music.voice_count));
        if (voices) replay->most_voices = (int)fmax(replay->most_voices, voices->value);
    }
    replay->draws_sound |= patch_assets_draw_sound(assets);
}

static void before_block(void *context) {
    Replay *replay = context;
    show_signals_until(replay, INFINITY);
    run_session(replay, engine_next_block_s(replay->engine));
}

static bool take_input(int64_t frame, StereoBlock *block, void *context) {
    const ReplayInput *input = &((const Replay *)context)->input;
    if (!input->reader || input->frame != frame) return false;
    *block = input->block;
    return true;
}

/* Everything but the engine. */
static Replay *open_session(const ReplaySource *source, const EngineDesc *desc, bool wants_picture, Error *error) {
    ReplayInput input = {0};
    if (source->audio_in && !replay_input_open(&input, source->audio_in, OFFLINE_RATE_HZ, error)) return NULL;
    Replay *replay = memory_alloc(sizeof *replay);
    replay->source = source;
    replay->asked = *desc;
    replay->input = input;
    replay->session = session_create(patch_copy_with_snapshots(source->patch), (Overrides){0});
    replay->session->replaying = source->events.is_recorded;
    replay->session->may_not_save = true;
    run_session(replay, 0);
    if (wants_picture) {
        replay->signals = ring_create(sizeof(Signal), QUEUE_LENGTH);
        replay->decks = picture_decks_create(&replay->settings, &replay->session->patch->assets);
    }
    return replay;
}

static void start_engine(Replay *replay) {
    const EngineDesc *desc = &replay->asked;
    EngineDesc own = {.rate_hz = OFFLINE_RATE_HZ,
                      .silent = desc->silent,
                      .sink = take_signal,
                      .context = replay,
                      .event_sink = desc->event_sink ? pass_on_event : NULL,
                      .only_voice = desc->only_voice,
                      .before_block = before_block,
                      .take_input = desc->only_voice ? NULL : take_input,
                      .is_offline = true,
                      .compressor_link = desc->compressor_link};
    replay->engine = engine_create(&own, &replay->settings);
}

Replay *replay_create(const ReplaySource *source, const EngineDesc *desc, bool wants_picture, Error *error) {
    Replay *replay = open_session(source, desc, wants_picture, error);
    if (replay) start_engine(replay);
    return replay;
}

void replay_destroy(Replay *replay) {
    if (!replay) return;
    engine_destroy(replay->engine);
    picture_decks_destroy(replay->decks);
    ring_destroy(replay->signals);
    replay_input_close(&replay->input);
    report_free(&replay->report);
    session_destroy(replay->session);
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
        recent_sound_append(&replay->recent_sound, mono, BLOCK_FRAMES);
    }
    return true;
}

bool replay_seek(Replay *replay, Frame *frame, Frame *leaving, Error *error) {
    if (!run_until(replay, frame->time_s + STEP_ROUNDING_S, error)) return false;
    show_signals_until(replay, frame->time_s + STEP_ROUNDING_S);
    frame->recent_sound =
        replay->input.reader ? audio_input_recent_sound(replay->input.analysis) : &replay->recent_sound;
    frame->photo_starts = &replay->photo_starts;
    frame->date_s = YEAR_2000_S + frame->time_s;
    picture_decks_fill(replay->decks, frame, leaving);
    return true;
}

bool replay_survey(ReplaySource *source, double end_s, Error *error) {
    const Events *events = &source->events;
    Replay *replay = open_session(source, &(EngineDesc){.silent = true}, false, error);
    if (!replay) return false;
    bool ok = true;
    for (double time_s = 0;
         ok && time_s < end_s && (replay->next_event < events->count || replay->session->cues.is_playing);) {
        if (!replay->engine) start_engine(replay);
        time_s = fmin(time_s + 1, end_s);
        ok = run_until(replay, time_s, error);
    }
    source->most_voices = replay->most_voices;
    source->draws_sound = replay->draws_sound;
    if (!report_flush(&replay->report)) ok = error_set(error, "%s cannot be played", events->path.chars);
    replay_destroy(replay);
    return ok;
}

static bool has_ended(const Replay *replay) {
    const Signals *heard = &replay->session->heard;
    return heard->is_last_section != 0 && heard->section_progress == 1;
}

static bool can_end(const Replay *replay) {
    FormRules rules = form_rules(&replay->settings);
    bool has_events = replay->next_event < replay->source->events.count;
    return has_events || (replay->settings.form.visit_count > 0 && !rules.loops && !rules.holds &&
                          replay->settings.values.music.transport.play != 0);
}

/* Plays on until the sound has been below the threshold for longer than any gap between echoes, and returns when it
 * last was not. */
static double end_of_tail_s(Replay *replay) {
    static const float SILENCE = 1e-4F;
    static const double LONGEST_ECHO_S = 4.1, LONGEST_TAIL_S = 60;
    double first_s = engine_next_block_s(replay->engine), heard_s = first_s;
    while (engine_next_block_s(replay->engine) < fmin(heard_s + LONGEST_ECHO_S, first_s + LONGEST_TAIL_S)) {
        const StereoBlock *block = engine_run_block(replay->engine);
        for (int i = 0; i < BLOCK_FRAMES; i++)
            if (fabsf(block->left[i]) > SILENCE || fabsf(block->right[i]) > SILENCE)
                heard_s = engine_next_block_s(replay->engine);
    }
    return heard_s;
}

bool replay_find_end(const ReplaySource *source, double *end_s, Error *error) {
    Replay *replay = replay_create(source, &(EngineDesc){0}, false, error);
    bool ok = replay != NULL;
    while (ok && !has_ended(replay))
        ok = (can_end(replay) ||
              error_set(error, "the piece is held, paused or looped before its end; give a --duration")) &&
             run_until(replay, engine_next_block_s(replay->engine), error);
    if (ok) *end_s = end_of_tail_s(replay);
    replay_destroy(replay);
    return ok;
}
