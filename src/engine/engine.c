#include "engine/engine.h"

#include "base/memory.h"
#include "engine/band.h"
#include "engine/score.h"
#include "engine/transport.h"
#include "engine/voice.h"
#include "param/lfo.h"
#include "param/modulation.h"
#include "param/pitch.h"
#include "param/value_text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { TICK_FRAMES = 2 * BLOCK_FRAMES };

struct Engine {
    EngineDesc desc;
    Settings settings; /* with only the maps that move the music */
    Values effective;  /* its signals are the engine's own */
    Modulation modulation;
    Transport transport;
    Score score;
    double panics;
    unsigned loads, jumps;
    double position;
    MusicValues composed; /* as of the last step at which changes were let in */
    Scale composed_scale;
    int chord;
    int voices_used; /* the most that have ever played; the rest need no work */
    Voice voices[VOICE_MAX];
    Band *band;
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

static void send_event(const Engine *engine, MusicEvent event, int64_t frame) {
    if (!engine->desc.event_sink) return;
    event.time_s = (double)frame / engine->desc.rate_hz;
    event.beat = transport_beat(&engine->transport, frame);
    engine->desc.event_sink(&event, engine->desc.context);
}

static void note_ended(int voice, int64_t frame, void *engine) {
    send_event(engine, (MusicEvent){EVENT_NOTE_END, .voice = voice}, frame);
}

/* True if it is news: by a load, by a map, or by being set, even to what it was. */
static bool take_position(Engine *engine) {
    const Settings *settings = &engine->settings;
    double position = engine->effective.music.position;
    bool is_news = engine->loads != settings->loads || engine->jumps != settings->jumps || engine->position != position;
    engine->loads = settings->loads;
    engine->jumps = settings->jumps;
    engine->position = position;
    return is_news;
}

static void let_changes_in(Engine *engine) {
    engine->composed = engine->effective.music;
    engine->composed_scale = engine->settings.custom_scale;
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
    take_position(engine);
    score_start(&engine->score, &scheme, (int64_t)engine->position);
    let_changes_in(engine);
    uint64_t audible = desc->silent ? 0 : desc->only_voice ? UINT64_C(1) << (desc->only_voice - 1) : UINT64_MAX;
    engine->band = band_create(&(BandDesc){desc->rate_hz, audible, &engine->effective.music, note_ended, engine});
    send_event(engine, (MusicEvent){EVENT_TEMPO, .amount = engine->transport.values.bpm}, 0);
    return engine;
}

void engine_destroy(Engine *engine) {
    if (!engine) return;
    band_destroy(engine->band);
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
        signals->voices[i].env = band_envelope(engine->band, i);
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
    const MusicValues *mutes = (Quantise)music->transport.quantise == QUANTISE_OFF ? music : &engine->composed;
    bool panic = music->panics != engine->panics, any_solo = voices_have_solo(mutes);
    engine->panics = music->panics;
    if (panic) band_cut_tails(engine->band);
    for (int i = 0; i < engine->voices_used; i++) {
        bool cuts = panic || voice_is_silenced(&mutes->voices[i], any_solo);
        if (!cuts && music->transport.play != 0) continue;
        (cuts ? band_cut : band_release)(engine->band, i, engine->block_frame);
        voice_forget(&engine->voices[i]);
    }
}

static void update_controls(Engine *engine) {
    update_signals(engine);
    double elapsed_s = BLOCK_FRAMES / engine->desc.rate_hz, old_bpm = engine->transport.values.bpm;
    modulation_follow(&engine->modulation, &engine->settings, &engine->effective.signals, elapsed_s);
    modulation_apply(&engine->modulation, &engine->settings, &engine->effective);
    transport_update(&engine->transport, &engine->effective.music.transport, engine->block_frame);
    if (engine->transport.values.bpm != old_bpm)
        send_event(engine, (MusicEvent){EVENT_TEMPO, .amount = engine->transport.values.bpm}, engine->block_frame);
    if (take_position(engine)) score_jump(&engine->score, (int64_t)engine->position);
    Scheme scheme = wanted_scheme(engine);
    score_prepare(&engine->score, &scheme);
    stop_unwanted_notes(engine);
}

static void start_note(Engine *engine, int index, Note note, int64_t frame) {
    const VoiceValues *values = &engine->composed.voices[index];
    Instrument instrument = (Instrument)values->instrument;
    double length = values->gate * values->division * transport_step_frames(&engine->transport);
    band_start(engine->band, index, note, instrument, frame,
               values->gate < 1 ? frame + (int64_t)ceil(length) : INT64_MAX);
    send_event(engine,
               (MusicEvent){EVENT_NOTE_START, .voice = index, .pitch = note.pitch, .amount = note.velocity,
                            .is_drum = instrument_is_drum(instrument)},
               frame);
    set_signal(engine, &engine->effective.signals.voices[index].note, round(note.pitch), frame);
}

static void step_voice(Engine *engine, const Step *step, int index, int64_t frame) {
    const Accumulator *accumulator = &engine->score.playing;
    VoiceSignals *signals = &engine->effective.signals.voices[index];
    int value = accumulator->values[index];
    if (index < accumulator->scheme.voices || signals->value != NOT_ENTERED)
        set_signal(engine, &signals->value, value, frame);
    if (value != NOT_ENTERED) set_signal(engine, &signals->sum, (double)accumulator->cursors[index].index, frame);

    Note note = voice_step(&engine->voices[index], step, index);
    if (note.action == NOTE_STOP) band_release(engine->band, index, frame);
    if (note.action == NOTE_START) start_note(engine, index, note, frame);
}

static void take_step(Engine *engine, int64_t frame) {
    int64_t division = engine->transport.next_division;
    bool may_change = transport_lets_changes_in(&engine->transport);
    transport_take_step(&engine->transport);
    if (engine->settings.following) return;
    if (may_change) let_changes_in(engine);
    bool is_jump = engine->score.jump_to >= 0;
    if (score_step(&engine->score, may_change) && is_jump)
        for (int i = 0; i < engine->voices_used; i++) voice_forget(&engine->voices[i]);

    const Accumulator *accumulator = &engine->score.playing;
    Step step = {&engine->composed, &engine->composed_scale, accumulator->values,
                 division,          engine->chord,           voices_have_solo(&engine->composed)};
    engine->chord = step.chord = voices_next_chord(&step);
    if (accumulator->scheme.voices > engine->voices_used) engine->voices_used = accumulator->scheme.voices;
    for (int i = 0; i < engine->voices_used; i++) step_voice(engine, &step, i, frame);
    set_signal(engine, &engine->effective.signals.voice_count, accumulator->scheme.voices, frame);
    set_signal(engine, &engine->effective.signals.step, (double)(accumulator->steps_done - 1), frame);
}

static void run_block(Engine *engine) {
    update_controls(engine);
    int64_t frame = engine->block_frame, end = frame + BLOCK_FRAMES;
    for (int64_t due; (due = transport_next_step_frame(&engine->transport)) < end;) {
        frame = due > frame ? due : frame; /* a step is overdue when swing was just turned down */
        take_step(engine, frame);
    }
    band_finish_block(engine->band, engine->voices_used, &engine->output);
    engine->block_frame = end;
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
