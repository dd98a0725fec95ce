#include "engine/engine.h"

#include "base/maths.h"
#include "base/memory.h"
#include "engine/sound_deck.h"
#include "synth/limiter.h"

#include <stdlib.h>

/* After a cut, the old deck's last notes and tails die away in this time. */
static const double RING_OUT_S = 2;
/* A pulse that is later than this is left out, so that a jump ahead sends no burst of them. */
static const double PULSE_PATIENCE_S = 0.25;

enum { HELD_TERMS = 2 * DECK_TERMS + 1 };

struct Engine {
    EngineDesc desc;
    SoundDeck *playing, *leaving;
    unsigned generation, locates;
    double revision, revision_told;
    bool is_waiting;             /* The settings below are waiting for the bar line. */
    Settings waiting;            /* Their sounds are held. */
    double fade, fade_per_frame; /* from 0 to 1 */
    bool is_cut;
    int64_t next_pulse;
    bool was_playing;
    int64_t block_frame; /* where the next block starts */
    float thru_gain, wanted_thru_gain;
    Limiter limiter;
    StereoBlock output;
    int64_t frames_out;
    const Terms *held_terms[HELD_TERMS];
};

/* Until the next settings come, b-files only move between these places, so holding them here covers every use. */
static void hold_terms_in_use(Engine *engine) {
    const Terms *in_use[HELD_TERMS] = {engine->waiting.source.terms};
    sound_deck_list_terms(engine->playing, in_use + 1);
    if (engine->leaving) sound_deck_list_terms(engine->leaving, in_use + 1 + DECK_TERMS);
    for (int i = 0; i < HELD_TERMS; i++) asset_hold(in_use[i]);
    for (int i = 0; i < HELD_TERMS; i++) {
        asset_release(engine->held_terms[i]);
        engine->held_terms[i] = in_use[i];
    }
}

Engine *engine_create(const EngineDesc *desc, const Settings *settings) {
    Engine *engine = memory_alloc(sizeof *engine);
    engine->desc = *desc;
    engine->playing = sound_deck_create(&engine->desc);
    if (!desc->is_offline) engine->leaving = sound_deck_create(&engine->desc);
    engine->generation = settings->cue_transition.generation;
    engine->revision = settings->revision;
    engine->fade = 1;
    engine->thru_gain = engine->wanted_thru_gain = (float)settings->values.setup.thru;
    sound_deck_begin(engine->playing, settings, (DeckStart){0});
    hold_terms_in_use(engine);
    return engine;
}

void engine_destroy(Engine *engine) {
    if (!engine) return;
    for (int i = 0; i < HELD_TERMS; i++) asset_release(engine->held_terms[i]);
    sounds_release(&engine->waiting.sounds);
    sound_deck_destroy(engine->playing);
    sound_deck_destroy(engine->leaving);
    free(engine);
}

void engine_set(Engine *engine, const Settings *settings) {
    engine->revision = settings->revision;
    engine->wanted_thru_gain = (float)settings->values.setup.thru;
    engine->is_waiting = settings->cue_transition.generation != engine->generation;
    if (engine->is_waiting) {
        sounds_replace(&engine->waiting.sounds, &settings->sounds);
        engine->waiting = *settings;
        sound_deck_steer(engine->playing, settings);
    } else {
        sound_deck_set(engine->playing, settings);
    }
    if (engine->fade < 1) sound_deck_steer(engine->leaving, settings);
    if (settings->locate.count != engine->locates)
        engine->next_pulse = (int64_t)ceil(settings->locate.beat * PULSES_PER_BEAT - 1e-9);
    engine->locates = settings->locate.count;
    hold_terms_in_use(engine);
}

static double seconds_at(const Engine *engine, int64_t frame) {
    return (double)frame / engine->desc.rate_hz;
}

static void send_signal(const Engine *engine, int slot, double value, int64_t frame) {
    if (engine->desc.sink)
        engine->desc.sink(
            &(Signal){
                .time_s = seconds_at(engine, frame), .slot = slot, .value = value, .generation = engine->generation},
            engine->desc.context);
}

static void enter(Engine *engine, DeckStart start) {
    const TransportValues *tempo = &engine->waiting.values.music.transport;
    double fade_s = engine->waiting.cue_transition.fade_bars * tempo->beats_per_bar * 60 / tempo->bpm;
    SoundDeck *coming = engine->leaving ? engine->leaving : sound_deck_create(&engine->desc);
    engine->leaving = engine->playing;
    engine->playing = coming;
    engine->is_waiting = false;
    engine->is_cut = fade_s == 0;
    engine->generation = engine->waiting.cue_transition.generation;
    engine->fade = 0;
    engine->fade_per_frame = 1 / ((engine->is_cut ? RING_OUT_S : fade_s) * engine->desc.rate_hz);
    sound_deck_leave(engine->leaving, start.frame, !engine->is_cut);
    sound_deck_steer(engine->leaving, &engine->waiting);
    sound_deck_begin(coming, &engine->waiting, start);
    sounds_replace(&engine->waiting.sounds, &(Sounds){0});
    send_signal(engine, SLOT_OF(signals.fade), engine->is_cut, start.frame);
    sound_deck_read_knobs(coming);
}

/* A paused deck has no bar line to wait for. A fade that is still under way is sped up, so that its deck is free in
 * time. */
static void enter_on_the_bar(Engine *engine) {
    const Transport *transport = sound_deck_transport(engine->playing);
    double beat = transport_next_bar_beat(transport);
    int64_t frame = transport_frame_at(transport, beat);
    if (frame == INT64_MAX || frame < engine->block_frame) frame = engine->block_frame;
    if (frame < engine->block_frame + BLOCK_FRAMES)
        enter(engine, (DeckStart){engine->block_frame, frame, sound_deck_origin(engine->playing) + beat});
    else
        engine->fade_per_frame =
            fmax(engine->fade_per_frame, (1 - engine->fade) / (double)(frame - engine->block_frame));
}

/* The crossfade keeps the power equal. */
static void crossfade(Engine *engine, const StereoBlock *old) {
    for (int i = 0; i < BLOCK_FRAMES && !engine->desc.silent; i++) {
        double angle = PI / 2 * fmin(engine->fade + i * engine->fade_per_frame, 1);
        float falling = (float)cos(angle), rising = engine->is_cut ? 1 : (float)sin(angle);
        engine->output.left[i] = engine->output.left[i] * rising + old->left[i] * falling;
        engine->output.right[i] = engine->output.right[i] * rising + old->right[i] * falling;
    }
    engine->fade = fmin(engine->fade + BLOCK_FRAMES * engine->fade_per_frame, 1);
    if (!engine->is_cut)
        send_signal(engine, SLOT_OF(signals.fade), engine->fade, engine->block_frame + BLOCK_FRAMES - 1);
}

static void send_pulses(Engine *engine) {
    const Transport *transport = sound_deck_transport(engine->playing);
    bool is_playing = transport->values.play != 0;
    double now_s = seconds_at(engine, engine->block_frame);
    if (engine->was_playing && !is_playing)
        engine->desc.event_sink(&(MusicEvent){EVENT_PAUSE, now_s}, engine->desc.context);
    engine->was_playing = is_playing;
    for (;; engine->next_pulse++) {
        double beat = (double)engine->next_pulse / PULSES_PER_BEAT;
        int64_t frame = transport_frame_at(transport, beat - sound_deck_origin(engine->playing));
        if (frame >= engine->block_frame + BLOCK_FRAMES) return;
        MusicEvent pulse = {.kind = EVENT_PULSE,
                            .time_s = seconds_at(engine, frame),
                            .beat = beat,
                            .amount = (double)engine->next_pulse};
        if (pulse.time_s > now_s - PULSE_PATIENCE_S) engine->desc.event_sink(&pulse, engine->desc.context);
    }
}

/* The input belongs to no piece, so neither a crossfade nor the master's gain touches it. */
static void add_input(Engine *engine) {
    StereoBlock input;
    float first = engine->thru_gain, step = (engine->wanted_thru_gain - first) / BLOCK_FRAMES;
    engine->thru_gain = engine->wanted_thru_gain;
    if (!engine->desc.take_input(engine->block_frame, &input, engine->desc.context) || (first == 0 && step == 0))
        return;
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        engine->output.left[i] += (first + (float)i * step) * input.left[i];
        engine->output.right[i] += (first + (float)i * step) * input.right[i];
    }
}

const StereoBlock *engine_run_block(Engine *engine) {
    if (engine->desc.before_block) engine->desc.before_block(engine->desc.context);
    if (engine->revision != engine->revision_told)
        send_signal(engine, SLOT_OF(signals.revision), engine->revision, engine->block_frame);
    engine->revision_told = engine->revision;
    if (engine->fade < 1) sound_deck_read_knobs(engine->leaving);
    sound_deck_read_knobs(engine->playing);
    if (engine->is_waiting) enter_on_the_bar(engine);
    if (engine->desc.event_sink) send_pulses(engine);
    StereoBlock old;
    bool is_fading = engine->fade < 1;
    if (is_fading) sound_deck_play_block(engine->leaving, &old);
    sound_deck_play_block(engine->playing, &engine->output);
    if (is_fading) crossfade(engine, &old);
    if (engine->desc.take_input && !engine->desc.silent) add_input(engine);
    if (!engine->desc.silent) limiter_process(&engine->limiter, engine->desc.rate_hz, &engine->output);
    engine->block_frame += BLOCK_FRAMES;
    return &engine->output;
}

/* Returns the end of what it wrote. */
VECTORISED static float *interleave(const StereoBlock *block, int from, int count, float *restrict out) {
    for (int i = from; i < from + count; i++) {
        *out++ = block->left[i];
        *out++ = block->right[i];
    }
    return out;
}

void engine_render(Engine *engine, float *out, int64_t frames) {
    for (int64_t end = engine->frames_out + frames; engine->frames_out < end;) {
        int from = (int)(engine->frames_out % BLOCK_FRAMES);
        /* Working a block ahead hides the limiter's delay, so that a step sounds on its own frame. */
        while (engine->block_frame < engine->frames_out - from + (int64_t)2 * BLOCK_FRAMES) engine_run_block(engine);
        int64_t wanted = end - engine->frames_out;
        int count = wanted < BLOCK_FRAMES - from ? (int)wanted : BLOCK_FRAMES - from;
        if (out) out = interleave(&engine->output, from, count, out);
        engine->frames_out += count;
    }
}

int64_t engine_frames(const Engine *engine) {
    return engine->frames_out;
}

double engine_next_block_s(const Engine *engine) {
    return seconds_at(engine, engine->block_frame);
}

double engine_next_step_s(const Engine *engine) {
    return seconds_at(engine, transport_next_step_frame(sound_deck_transport(engine->playing)));
}
