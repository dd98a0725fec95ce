#include "engine/engine.h"

#include "base/memory.h"
#include "engine/score.h"
#include "engine/transport.h"
#include "engine/voice.h"
#include "param/lfo.h"
#include "param/modulation.h"
#include "param/pitch.h"
#include "param/value_text.h"
#include "synth/mixer.h"
#include "synth/player.h"

#include <stdlib.h>
#include <string.h>

enum { TICK_FRAMES = 4 * BLOCK_FRAMES };

struct Engine {
    EngineDesc desc;
    Settings settings; /* with only the maps that move the music */
    Values effective;  /* its signals are the engine's own */
    Modulation modulation;
    Transport transport;
    Score score;
    double panics;
    unsigned loads;
    int64_t steps;
    int voices_used; /* the most that have ever played; the rest need no work */
    Voice voices[VOICE_MAX];
    Player players[VOICE_MAX];
    float samples[VOICE_MAX][BLOCK_FRAMES];
    Wavetables tables;
    Mixer *mixer;
    int64_t block_frame; /* where the next block starts */
    StereoBlock output;
    int64_t frames_out;
};

static void set_signal(Engine *engine, double *signal, double value, int64_t frame) {
    *signal = value;
    Signal message = {(double)frame / engine->desc.rate_hz, (int)(signal - slot_at(&engine->effective, 0)), value};
    if (engine->desc.sink) engine->desc.sink(&message, engine->desc.context);
}

static Scheme wanted_scheme(const Engine *engine) {
    const MusicValues *music = &engine->effective.music;
    return (Scheme){engine->settings.source, (int)music->voice_count, (int64_t)music->delay_steps, music->wrap != 0};
}

static void start_over(Engine *engine, const Scheme *scheme) {
    engine->loads = engine->settings.loads;
    score_start(&engine->score, scheme);
    for (int i = 0; i < engine->voices_used; i++) voice_forget(&engine->voices[i]);
}

void engine_set(Engine *engine, const Settings *settings) {
    engine->settings = *settings;
    engine->settings.link_count = 0;
    for (const Link *link = settings->links; link < settings->links + settings->link_count; link++)
        if (slot_is_music(link->to)) engine->settings.links[engine->settings.link_count++] = *link;
    engine->effective.music = settings->values.music;
}

Engine *engine_create(const EngineDesc *desc, const Settings *settings) {
    Engine *engine = memory_alloc(sizeof *engine);
    engine->desc = *desc;
    values_reset(&engine->effective);
    engine_set(engine, settings);
    engine->panics = settings->values.music.panics;
    engine->transport = transport_start(desc->rate_hz, &settings->values.music.transport);
    Scheme scheme = wanted_scheme(engine);
    start_over(engine, &scheme);
    wavetables_build(&engine->tables);
    engine->mixer = mixer_create(desc->rate_hz);
    return engine;
}

void engine_destroy(Engine *engine) {
    if (!engine) return;
    mixer_destroy(engine->mixer);
    free(engine);
}

/* Brings the continuous signals up to the block's start, and on a tick sends them. */
static void update_signals(Engine *engine) {
    Signals *signals = &engine->effective.signals;
    int64_t frame = engine->block_frame;
    bool is_tick = frame % TICK_FRAMES == 0;
    if (!is_tick && engine->settings.link_count == 0) return;
    signals->beat = transport_beat(&engine->transport, frame);
    for (int i = 0; i < engine->voices_used; i++) {
        signals->voices[i].env = engine->players[i].level;
        if (is_tick) set_signal(engine, &signals->voices[i].env, signals->voices[i].env, frame);
    }
    for (int i = 0; i < LFO_MAX; i++) {
        if (!(engine->settings.lfos_used >> i & 1)) continue;
        signals->lfos[i] = lfo_value(&engine->effective.music.lfos[i], i, signals->beat);
        if (is_tick) set_signal(engine, &signals->lfos[i], signals->lfos[i], frame);
    }
    if (is_tick) set_signal(engine, &signals->beat, signals->beat, frame);
}

static void stop_unwanted_notes(Engine *engine) {
    const MusicValues *music = &engine->effective.music;
    bool panic = music->panics != engine->panics;
    engine->panics = music->panics;
    if (panic) mixer_cut_tails(engine->mixer);
    for (int i = 0; i < engine->voices_used; i++) {
        bool cuts = panic || music->voices[i].mute != 0;
        if (!cuts && music->transport.play != 0) continue;
        (cuts ? player_cut : player_release)(&engine->players[i]);
        voice_forget(&engine->voices[i]);
    }
}

static void update_controls(Engine *engine) {
    update_signals(engine);
    double elapsed_s = BLOCK_FRAMES / engine->desc.rate_hz;
    modulation_follow(&engine->modulation, &engine->settings, &engine->effective.signals, elapsed_s);
    modulation_apply(&engine->modulation, &engine->settings, &engine->effective);
    transport_update(&engine->transport, &engine->effective.music.transport, engine->block_frame);
    Scheme scheme = wanted_scheme(engine);
    if (engine->loads != engine->settings.loads) start_over(engine, &scheme);
    score_update(&engine->score, &scheme);
    stop_unwanted_notes(engine);
}

static void step_voice(Engine *engine, int index, int64_t frame) {
    const Accumulator *accumulator = &engine->score.playing;
    const MusicValues *music = &engine->effective.music;
    VoiceSignals *signals = &engine->effective.signals.voices[index];
    int value = accumulator->values[index];
    if (index < accumulator->scheme.voices || signals->value != NOT_ENTERED)
        set_signal(engine, &signals->value, value, frame);
    if (value != NOT_ENTERED) set_signal(engine, &signals->sum, (double)accumulator->cursors[index].index, frame);

    NoteEvent event = voice_step(&engine->voices[index], music, index, value);
    if (event.action == NOTE_STOP) player_release(&engine->players[index]);
    if (event.action != NOTE_START) return;
    player_start(&engine->players[index], &engine->tables, (Instrument)music->voices[index].instrument,
                 pitch_hz(event.note), engine->desc.rate_hz);
    set_signal(engine, &signals->note, event.note, frame);
}

static void take_step(Engine *engine, int64_t frame) {
    transport_take_step(&engine->transport);
    if (engine->settings.following) return;
    Accumulator *accumulator = &engine->score.playing;
    accumulator_step(accumulator);
    engine->steps++;
    if (accumulator->scheme.voices > engine->voices_used) engine->voices_used = accumulator->scheme.voices;
    for (int i = 0; i < engine->voices_used; i++) step_voice(engine, i, frame);
    set_signal(engine, &engine->effective.signals.voice_count, accumulator->scheme.voices, frame);
    set_signal(engine, &engine->effective.signals.step, (double)(accumulator->steps_done - 1), frame);
}

/* Returns a bit for each voice that made a sound. */
static uint64_t play_span(Engine *engine, int from, int to) {
    uint64_t sounded = 0;
    for (int i = 0; i < engine->voices_used; i++) {
        sounded |= (uint64_t)engine->players[i].sounding << i;
        float *out = engine->desc.silent ? NULL : engine->samples[i] + from;
        player_render(&engine->players[i], &engine->effective.music.voices[i], engine->desc.rate_hz, out, to - from);
    }
    return sounded;
}

static uint64_t play_block(Engine *engine) {
    uint64_t sounded = 0;
    int done = 0;
    for (int64_t due; (due = transport_next_step_frame(&engine->transport)) < engine->block_frame + BLOCK_FRAMES;) {
        /* A step is overdue when swing was just turned down. */
        int offset = due > engine->block_frame + done ? (int)(due - engine->block_frame) : done;
        sounded |= play_span(engine, done, offset);
        take_step(engine, engine->block_frame + offset);
        done = offset;
    }
    return sounded | play_span(engine, done, BLOCK_FRAMES);
}

static void mix_block(Engine *engine, uint64_t sounded) {
    const MusicValues *music = &engine->effective.music;
    for (int i = 0; i < engine->voices_used; i++) {
        mixer_add_voice(engine->mixer, i, &music->voices[i], engine->players[i].level, sounded >> i & 1,
                        engine->samples[i]);
        memset(engine->samples[i], 0, sizeof engine->samples[i]);
    }
    mixer_finish(engine->mixer, music, &engine->output);
}

static void run_block(Engine *engine) {
    update_controls(engine);
    uint64_t sounded = play_block(engine);
    if (!engine->desc.silent) mix_block(engine, sounded);
    engine->block_frame += BLOCK_FRAMES;
}

void engine_render(Engine *engine, float *out, int64_t frames) {
    for (int64_t end = engine->frames_out + frames; engine->frames_out < end;) {
        int from = (int)(engine->frames_out % BLOCK_FRAMES);
        /* Working a block ahead hides the limiter's delay, so that a step sounds on its own frame. */
        while (engine->block_frame < engine->frames_out - from + (int64_t)2 * BLOCK_FRAMES) run_block(engine);
        int64_t wanted = end - engine->frames_out;
        int count = wanted < BLOCK_FRAMES - from ? (int)wanted : BLOCK_FRAMES - from;
        for (int i = from; out && i < from + count; i++) {
            *out++ = engine->output.left[i];
            *out++ = engine->output.right[i];
        }
        engine->frames_out += count;
    }
}

int64_t engine_frames(const Engine *engine) {
    return engine->frames_out;
}

int64_t engine_steps(const Engine *engine) {
    return engine->steps;
}
