#include "engine/piece.h"

#include "base/memory.h"
#include "engine/band.h"
#include "engine/score.h"
#include "engine/voice.h"
#include "param/lfo.h"
#include "param/modulation.h"
#include "param/value_text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct Piece {
    const EngineDesc *desc;
    Settings settings; /* with only the maps that move the music */
    Values effective;  /* its signals are the piece's own */
    Signals at_rest;
    Modulation modulation;
    Transport transport;
    Score score;
    double panics;
    unsigned loads, jumps, locates, alignments;
    double origin;
    double position;
    MusicValues composed; /* as of the last step at which changes were let in */
    Scale composed_scale;
    int chord;
    int voices_used; /* the most that have ever played; the rest need no work */
    Voice voices[VOICE_MAX];
    Band *band;
    int64_t block_frame; /* where the next block starts */
    int64_t leaves_at;   /* INT64_MAX until another piece comes in */
    bool plays_on;
    bool is_told[VOICE_MAX]; /* the event sink has had a note's start, and not its end */
};

static void set_signal(Piece *piece, double *signal, double value, int64_t frame) {
    *signal = value;
    Signal message = {(double)frame / piece->desc->rate_hz, (int)(signal - slot_at(&piece->effective, 0)), value,
                      piece->settings.entrance.take, frame >= piece->leaves_at};
    if (piece->desc->sink) piece->desc->sink(&message, piece->desc->context);
}

static Scheme wanted_scheme(const Piece *piece) {
    const MusicValues *music = &piece->effective.music;
    return (Scheme){piece->settings.source, (int)music->voice_count, (int64_t)music->delay_steps, music->wrap != 0};
}

static void send_event(const Piece *piece, MusicEvent event, int64_t frame) {
    if (!piece->desc->event_sink || frame > piece->leaves_at) return;
    event.time_s = (double)frame / piece->desc->rate_hz;
    event.beat = piece->origin + transport_beat(&piece->transport, frame);
    piece->desc->event_sink(&event, piece->desc->context);
}

static void note_ended(int voice, int64_t frame, void *context) {
    Piece *piece = context;
    if (!piece->is_told[voice]) return;
    piece->is_told[voice] = false;
    send_event(piece, (MusicEvent){EVENT_NOTE_END, .voice = voice},
               frame < piece->leaves_at ? frame : piece->leaves_at);
}

/* True if it is news: by a load, by a map, or by being set, even to what it was. */
static bool take_position(Piece *piece) {
    const Settings *settings = &piece->settings;
    double position = piece->effective.music.position;
    bool is_news = piece->loads != settings->loads || piece->jumps != settings->jumps || piece->position != position;
    piece->loads = settings->loads;
    piece->jumps = settings->jumps;
    piece->position = position;
    return is_news;
}

static void let_changes_in(Piece *piece) {
    piece->composed = piece->effective.music;
    piece->composed_scale = piece->settings.custom_scale;
}

void piece_set(Piece *piece, const Settings *settings) {
    piece->settings = *settings;
    piece->settings.link_count = 0;
    for (const Link *link = settings->links; link < settings->links + settings->link_count; link++)
        if (slot_is_music(link->to)) piece->settings.links[piece->settings.link_count++] = *link;
    piece->effective.music = settings->values.music;
}

void piece_steer(Piece *piece, const Settings *settings) {
    MusicValues *own[] = {&piece->settings.values.music, &piece->effective.music};
    for (int i = 0; i < COUNT_OF(own); i++) {
        own[i]->panics = settings->values.music.panics;
        own[i]->transport.play = settings->values.music.transport.play;
        if (piece->leaves_at != INT64_MAX) own[i]->transport.bpm = settings->values.music.transport.bpm;
    }
    piece->settings.locate = settings->locate;
    piece->settings.alignment = settings->alignment;
}

Piece *piece_create(const EngineDesc *desc) {
    Piece *piece = memory_alloc(sizeof *piece);
    piece->desc = desc;
    values_reset(&piece->effective);
    piece->at_rest = piece->effective.signals;
    uint64_t audible = desc->silent ? 0 : desc->only_voice ? UINT64_C(1) << (desc->only_voice - 1) : UINT64_MAX;
    piece->band = band_create(&(BandDesc){desc->rate_hz, audible, &piece->effective.music, note_ended, piece});
    return piece;
}

void piece_begin(Piece *piece, const Settings *settings, PieceStart start) {
    bool is_first = start.block_frame == 0;
    piece_set(piece, settings);
    piece->effective.signals = piece->at_rest;
    piece->modulation = (Modulation){0};
    memset(piece->voices, 0, sizeof piece->voices);
    piece->chord = piece->voices_used = 0;
    piece->panics = settings->values.music.panics;
    piece->locates = is_first ? 0 : settings->locate.count;
    piece->alignments = is_first ? 0 : settings->alignment.count;
    piece->origin = start.song_beat;
    piece->block_frame = start.block_frame;
    piece->leaves_at = INT64_MAX;
    piece->transport = transport_start(piece->desc->rate_hz, &settings->values.music.transport);
    transport_align(&piece->transport, 0, start.frame);
    Scheme scheme = wanted_scheme(piece);
    take_position(piece);
    score_start(&piece->score, &scheme, is_first ? (int64_t)piece->position : 0);
    if (!is_first) score_jump(&piece->score, (int64_t)piece->position, true);
    let_changes_in(piece);
    if (!is_first) band_reset(piece->band, start.block_frame);
    send_event(piece, (MusicEvent){EVENT_TEMPO, .amount = piece->transport.values.bpm}, start.frame);
}

void piece_leave(Piece *piece, int64_t frame, bool plays_on) {
    piece->leaves_at = frame;
    piece->plays_on = plays_on;
}

void piece_destroy(Piece *piece) {
    if (!piece) return;
    band_destroy(piece->band);
    free(piece);
}

/* Brings the continuous signals up to the block's start, and on a tick sends them. */
static void update_signals(Piece *piece) {
    Signals *signals = &piece->effective.signals;
    int64_t frame = piece->block_frame;
    bool is_tick = frame % TICK_FRAMES == 0;
    if (!is_tick && piece->settings.link_count == 0) return;
    signals->beat = transport_beat(&piece->transport, frame);
    for (int i = 0; i < piece->voices_used; i++) {
        signals->voices[i].env = band_envelope(piece->band, i);
        if (is_tick) set_signal(piece, &signals->voices[i].env, signals->voices[i].env, frame);
    }
    for (int i = 0; i < LFO_MAX; i++) {
        if (!(piece->settings.lfos_used >> i & 1)) continue;
        signals->lfos[i] = lfo_value(&piece->effective.music.lfos[i], i, signals->beat);
        if (is_tick) set_signal(piece, &signals->lfos[i], signals->lfos[i], frame);
    }
    if (!is_tick) return;
    set_signal(piece, &signals->song_beat, piece->origin + signals->beat, frame);
    set_signal(piece, &signals->beat, signals->beat, frame);
}

static void stop_unwanted_notes(Piece *piece) {
    const MusicValues *music = &piece->effective.music;
    const MusicValues *mutes = (Quantise)music->transport.quantise == QUANTISE_OFF ? music : &piece->composed;
    bool panic = music->panics != piece->panics, any_solo = voices_have_solo(mutes);
    piece->panics = music->panics;
    if (panic) band_cut_tails(piece->band);
    for (int i = 0; i < piece->voices_used; i++) {
        bool cuts = panic || voice_is_silenced(&mutes->voices[i], any_solo);
        if (!cuts && music->transport.play != 0) continue;
        (cuts ? band_cut : band_release)(piece->band, i, piece->block_frame);
        voice_forget(&piece->voices[i]);
    }
}

static void follow_other_clocks(Piece *piece) {
    const Locate *locate = &piece->settings.locate;
    const Alignment *alignment = &piece->settings.alignment;
    if (locate->count != piece->locates) {
        piece->origin = 0;
        transport_locate(&piece->transport, locate->beat, piece->block_frame);
        double step = locate->step >= 0 ? locate->step : piece->position + (double)piece->transport.next_division;
        score_jump(&piece->score, (int64_t)step, true);
    }
    if (alignment->count != piece->alignments && piece->transport.values.play != 0)
        transport_align(&piece->transport, alignment->beat - piece->origin,
                        llround(alignment->time_s * piece->desc->rate_hz));
    piece->locates = locate->count;
    piece->alignments = alignment->count;
    /* Steps that a jump ahead has passed by more than a bar are left out. */
    double beat = transport_beat(&piece->transport, piece->block_frame);
    if (beat > transport_next_bar_beat(&piece->transport) + piece->transport.values.beats_per_bar)
        transport_locate(&piece->transport, beat, piece->block_frame);
}

void piece_read_knobs(Piece *piece) {
    update_signals(piece);
    double elapsed_s = BLOCK_FRAMES / piece->desc->rate_hz, old_bpm = piece->transport.values.bpm;
    modulation_follow(&piece->modulation, &piece->settings, &piece->effective.signals, elapsed_s);
    modulation_apply(&piece->modulation, &piece->settings, &piece->effective);
    transport_update(&piece->transport, &piece->effective.music.transport, piece->block_frame);
    if (piece->transport.values.bpm != old_bpm)
        send_event(piece, (MusicEvent){EVENT_TEMPO, .amount = piece->transport.values.bpm}, piece->block_frame);
    if (take_position(piece)) score_jump(&piece->score, (int64_t)piece->position, false);
    follow_other_clocks(piece);
    Scheme scheme = wanted_scheme(piece);
    score_prepare(&piece->score, &scheme);
    stop_unwanted_notes(piece);
}

static void start_note(Piece *piece, int index, Note note, int64_t frame) {
    const VoiceValues *values = &piece->composed.voices[index];
    Instrument instrument = (Instrument)values->instrument;
    double length = values->gate * values->division * transport_step_frames(&piece->transport);
    band_start(piece->band, index, note, instrument, frame,
               values->gate < 1 ? frame + (int64_t)ceil(length) : INT64_MAX);
    piece->is_told[index] = frame < piece->leaves_at;
    if (piece->is_told[index])
        send_event(piece,
                   (MusicEvent){EVENT_NOTE_START, .voice = index, .pitch = note.pitch, .amount = note.velocity,
                                .is_drum = instrument_is_drum(instrument)},
                   frame);
    set_signal(piece, &piece->effective.signals.voices[index].note, round(note.pitch), frame);
}

static void step_voice(Piece *piece, const Step *step, int index, int64_t frame) {
    const Accumulator *accumulator = &piece->score.playing;
    VoiceSignals *signals = &piece->effective.signals.voices[index];
    int value = accumulator->values[index];
    if (index < accumulator->scheme.voices || signals->value != NOT_ENTERED)
        set_signal(piece, &signals->value, value, frame);
    if (value != NOT_ENTERED) set_signal(piece, &signals->sum, (double)accumulator->cursors[index].index, frame);

    Note note = voice_step(&piece->voices[index], step, index);
    if (note.action == NOTE_STOP) band_release(piece->band, index, frame);
    if (note.action == NOTE_START) start_note(piece, index, note, frame);
}

static void take_step(Piece *piece, int64_t frame) {
    int64_t division = piece->transport.next_division;
    bool may_change = transport_lets_changes_in(&piece->transport);
    transport_take_step(&piece->transport);
    if (piece->settings.following) return;
    if (frame >= piece->leaves_at && !piece->plays_on) {
        for (int i = 0; i < piece->voices_used; i++) band_release(piece->band, i, frame);
        return;
    }
    if (may_change) let_changes_in(piece);
    bool is_jump = piece->score.jump_to >= 0;
    if (score_step(&piece->score, may_change) && is_jump)
        for (int i = 0; i < piece->voices_used; i++) voice_forget(&piece->voices[i]);

    const Accumulator *accumulator = &piece->score.playing;
    Step step = {&piece->composed, &piece->composed_scale, accumulator->values,
                 division,         piece->chord,           voices_have_solo(&piece->composed)};
    piece->chord = step.chord = voices_next_chord(&step);
    if (accumulator->scheme.voices > piece->voices_used) piece->voices_used = accumulator->scheme.voices;
    for (int i = 0; i < piece->voices_used; i++) step_voice(piece, &step, i, frame);
    set_signal(piece, &piece->effective.signals.voice_count, accumulator->scheme.voices, frame);
    set_signal(piece, &piece->effective.signals.step, (double)(accumulator->steps_done - 1), frame);
}

void piece_play_block(Piece *piece, StereoBlock *out) {
    int64_t frame = piece->block_frame, end = frame + BLOCK_FRAMES;
    for (int64_t due; (due = transport_next_step_frame(&piece->transport)) < end;) {
        frame = due > frame ? due : frame; /* a step is overdue when swing was just turned down */
        take_step(piece, frame);
    }
    band_finish_block(piece->band, piece->voices_used, out);
    for (int i = 0; piece->leaves_at < end && i < piece->voices_used; i++) note_ended(i, end, piece);
    piece->block_frame = end;
}

const Transport *piece_transport(const Piece *piece) {
    return &piece->transport;
}

double piece_origin(const Piece *piece) {
    return piece->origin;
}
