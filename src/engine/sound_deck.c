#include "engine/sound_deck.h"

#include "base/memory.h"
#include "engine/deck_sections.h"
#include "param/lfo.h"
#include "param/modulation.h"
#include "param/value_text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static Scheme wanted_scheme(const SoundDeck *deck) {
    const MusicValues *music = &deck->effective.music;
    Scheme present = {.source = deck->settings.source,
                      .voices = (int)music->voice_count,
                      .delay = (int64_t)music->delay_steps,
                      .wrap = music->wrap != 0};
    /* The score must be ready by the first step of a section that changes it. */
    return form_player_scheme(&deck->form, &deck->settings, &deck->transport, present);
}

static void note_ended(int voice, int64_t frame, void *context) {
    SoundDeck *deck = context;
    if (!deck->is_told[voice]) return;
    deck->is_told[voice] = false;
    deck_send_event(deck, (MusicEvent){.kind = EVENT_NOTE_END, .voice = voice},
                    frame < deck->leaves_at ? frame : deck->leaves_at);
}

/* Returns whether the sequence must jump: a patch was loaded, a map moved /seq/position, or it was set, even to what it
 * was. */
static bool update_position(SoundDeck *deck) {
    const Settings *settings = &deck->settings;
    double position = deck->effective.music.position;
    bool must_jump = deck->loads != settings->loads || deck->jumps != settings->jumps || deck->position != position;
    deck->loads = settings->loads;
    deck->jumps = settings->jumps;
    deck->position = position;
    return must_jump;
}

void sound_deck_set(SoundDeck *deck, const Settings *settings) {
    deck->settings = *settings;
    deck->settings.route_count = 0;
    for (const Route *route = settings->routes; route < settings->routes + settings->route_count; route++)
        if (slot_is_music(route->to)) deck->settings.routes[deck->settings.route_count++] = *route;
    deck->effective.music = settings->values.music;
    deck->is_form_settled = settings->form.change_count == 0;
    voice_bank_set_sounds(deck->bank, &settings->sounds);
    deck_knobs_moved(deck);
}

void sound_deck_steer(SoundDeck *deck, const Settings *settings) {
    MusicValues *own[] = {&deck->settings.values.music, &deck->effective.music};
    for (int i = 0; i < COUNT_OF(own); i++) {
        own[i]->panics = settings->values.music.panics;
        own[i]->transport.play = settings->values.music.transport.play;
        if (deck->leaves_at != INT64_MAX) own[i]->transport.bpm = settings->values.music.transport.bpm;
    }
    deck->settings.locate = settings->locate;
    deck->settings.alignment = settings->alignment;
    deck_knobs_moved(deck);
}

SoundDeck *sound_deck_create(const EngineDesc *desc) {
    SoundDeck *deck = memory_alloc(sizeof *deck);
    deck->desc = desc;
    values_reset(&deck->effective);
    deck->at_rest = deck->effective.signals;
    uint64_t audible = desc->silent ? 0 : desc->only_voice ? UINT64_C(1) << (desc->only_voice - 1) : UINT64_MAX;
    deck->bank = voice_bank_create(&(VoiceBankDesc){.rate_hz = desc->rate_hz,
                                                    .audible = audible,
                                                    .music = &deck->effective.music,
                                                    .note_ended = note_ended,
                                                    .context = deck,
                                                    .compressor_link = desc->compressor_link,
                                                    .is_offline = desc->is_offline,
                                                    .font_players = desc->font_players});
    /* After this, the audio thread never has to wait for the system to supply a page. */
    if (!desc->is_offline) voice_bank_reset(deck->bank, 0);
    return deck;
}

void sound_deck_begin(SoundDeck *deck, const Settings *settings, DeckStart start) {
    bool is_first = start.block_frame == 0;
    sound_deck_set(deck, settings);
    deck->effective.signals = deck->at_rest;
    deck->modulation = (Modulation){0};
    memset(deck->voices, 0, sizeof deck->voices);
    deck->queue.waiting = 0;
    deck->chord = deck->voices_used = 0;
    deck->panics = settings->values.music.panics;
    deck->locates = is_first ? 0 : settings->locate.count;
    deck->alignments = is_first ? 0 : settings->alignment.count;
    deck->origin = start.song_beat;
    deck->block_frame = start.block_frame;
    deck->leaves_at = INT64_MAX;
    form_player_seek_step(&deck->form, &deck->settings, settings->values.music.position, 0);
    if (form_player_is_on(&deck->form)) deck_lay_section(deck, form_clock_place(&deck->form.clock, 0));
    deck->transport = transport_start(deck->desc->rate_hz, &deck->effective.music.transport);
    transport_align(&deck->transport, 0, start.frame);
    Scheme scheme = wanted_scheme(deck);
    update_position(deck);
    score_start(&deck->score, &scheme, is_first ? (int64_t)deck->position : 0);
    if (!is_first) score_jump(&deck->score, (int64_t)deck->position, true);
    deck_let_changes_in(deck);
    if (!is_first) voice_bank_reset(deck->bank, start.block_frame);
    deck_send_event(deck, (MusicEvent){.kind = EVENT_TEMPO, .amount = deck->transport.values.bpm}, start.frame);
    deck_mark_section(deck, 0, start.frame);
}

void sound_deck_leave(SoundDeck *deck, int64_t frame, bool plays_on) {
    deck->leaves_at = frame;
    deck->plays_on = plays_on;
}

void sound_deck_destroy(SoundDeck *deck) {
    if (!deck) return;
    voice_bank_destroy(deck->bank);
    free(deck);
}

/* Brings the continuous signals up to the block's start, and on a tick sends them. */
static void update_signals(SoundDeck *deck) {
    Signals *signals = &deck->effective.signals;
    int64_t frame = deck->block_frame;
    bool is_tick = frame % TICK_FRAMES == 0;
    if (!is_tick && deck->settings.route_count == 0) return;
    signals->beat = transport_beat(&deck->transport, frame);
    for (int i = 0; i < deck->voices_used; i++) {
        signals->voices[i].env = voice_bank_envelope(deck->bank, i);
        if (is_tick) deck_set_signal(deck, &signals->voices[i].env, signals->voices[i].env, frame);
    }
    for (int i = 0; i < LFO_MAX; i++) {
        if (!(deck->settings.lfos_used >> i & 1)) continue;
        signals->lfos[i] = lfo_value(&deck->effective.music.lfos[i], i, signals->beat);
        if (is_tick) deck_set_signal(deck, &signals->lfos[i], signals->lfos[i], frame);
    }
    if (form_player_is_on(&deck->form))
        signals->section_progress = form_clock_progress(&deck->form.clock, &deck->settings.form, signals->beat);
    if (!is_tick) return;
    if (form_player_is_on(&deck->form)) deck_tell_progress(deck, signals->beat, frame);
    deck_set_signal(deck, &signals->song_beat, deck->origin + signals->beat, frame);
    deck_set_signal(deck, &signals->beat, signals->beat, frame);
}

static void stop_unwanted_notes(SoundDeck *deck, int64_t frame) {
    if (!deck->are_mutes_stale) return;
    deck->are_mutes_stale = false;
    const MusicValues *music = &deck->effective.music;
    const MusicValues *mutes = (Quantise)music->transport.quantise == QUANTISE_OFF ? music : &deck->composed;
    bool panic = music->panics != deck->panics, any_solo = voices_have_solo(mutes);
    deck->panics = music->panics;
    if (panic) voice_bank_cut_tails(deck->bank);
    for (int i = 0; i < deck->voices_used; i++) {
        bool cuts = panic || voice_is_silenced(&mutes->voices[i], any_solo);
        if (!cuts && music->transport.play != 0) continue;
        if (cuts)
            voice_bank_cut(deck->bank, i, frame);
        else
            voice_bank_release(deck->bank, i, frame);
        note_queue_drop(&deck->queue, i);
        voice_forget(&deck->voices[i]);
    }
}

static void follow_other_clocks(SoundDeck *deck) {
    const Locate *locate = &deck->settings.locate;
    const Alignment *alignment = &deck->settings.alignment;
    if (locate->count != deck->locates) {
        deck->origin = 0;
        deck->queue.waiting = 0;
        transport_locate(&deck->transport, locate->beat, deck->block_frame);
        double step = locate->step >= 0 ? locate->step : deck->position + (double)deck->transport.next_division;
        if (deck->settings.form.visit_count > 0) {
            step = form_player_locate(&deck->form, &deck->settings, deck->position);
            deck_enter_section(deck, locate->beat, deck->block_frame);
            transport_locate(&deck->transport, locate->beat, deck->block_frame);
        }
        score_jump(&deck->score, (int64_t)step, true);
    }
    if (alignment->count != deck->alignments && deck->transport.values.play != 0)
        transport_align(&deck->transport, alignment->beat - deck->origin,
                        llround(alignment->time_s * deck->desc->rate_hz));
    deck->locates = locate->count;
    deck->alignments = alignment->count;
    /* Steps that a jump ahead has passed by more than a bar are left out. */
    double beat = transport_beat(&deck->transport, deck->block_frame);
    if (beat > transport_next_bar_beat(&deck->transport) + deck->transport.values.beats_per_bar) {
        deck->queue.waiting = 0;
        transport_locate(&deck->transport, beat, deck->block_frame);
    }
}

void sound_deck_read_knobs(SoundDeck *deck) {
    deck_follow_form(deck);
    update_signals(deck);
    modulation_follow(&deck->modulation, &deck->settings, &deck->effective.signals, BLOCK_FRAMES / deck->desc->rate_hz);
    modulation_apply(&deck->modulation, &deck->settings, &deck->effective);
    if (deck->settings.route_count > 0) deck_knobs_moved(deck);
    deck_update_transport(deck, deck->block_frame);
    if (update_position(deck)) score_jump(&deck->score, (int64_t)deck->position, false);
    follow_other_clocks(deck);
    Scheme scheme = wanted_scheme(deck);
    score_prepare(&deck->score, &scheme);
    stop_unwanted_notes(deck, deck->block_frame);
}

static void play_next_hit(SoundDeck *deck, int index, int64_t frame) {
    Note note = note_queue_take(&deck->queue, index);
    double length = note.length_steps * transport_step_frames(&deck->transport);
    voice_bank_start(deck->bank, index, note, frame, isinf(length) ? INT64_MAX : frame + (int64_t)ceil(length));
    deck->is_told[index] = frame < deck->leaves_at;
    if (deck->is_told[index]) deck_send_event(deck, voice_start_event(&note, index), frame);
    deck_set_signal(deck, &deck->effective.signals.voices[index].note, round(note.pitches[0]), frame);
}

static void stop_note(SoundDeck *deck, int index, int64_t frame) {
    note_queue_drop(&deck->queue, index);
    voice_bank_release(deck->bank, index, frame);
}

static void step_voice(SoundDeck *deck, const Step *step, int index, int64_t frame) {
    const Accumulator *accumulator = &deck->score.playing;
    VoiceSignals *signals = &deck->effective.signals.voices[index];
    int value = accumulator->values[index];
    if (index < accumulator->scheme.voices || signals->value != NOT_ENTERED)
        deck_set_signal(deck, &signals->value, value, frame);
    if (value != NOT_ENTERED) deck_set_signal(deck, &signals->sum, (double)accumulator->cursors[index].index, frame);

    Note note = voice_step(&deck->voices[index], step, index);
    if (note.action == NOTE_STOP) stop_note(deck, index, frame);
    if (note.action != NOTE_START) return;
    int64_t next_division = step->division + (int64_t)step->music->voices[index].division;
    note_queue_put(&deck->queue, index, &note, transport_step_beat(&deck->transport, step->division),
                   transport_step_beat(&deck->transport, next_division));
    if (note.humanise_time_s == 0) play_next_hit(deck, index, frame);
}

static void take_step(SoundDeck *deck, int64_t frame) {
    int64_t division = deck->transport.next_division;
    bool may_change = transport_lets_changes_in(&deck->transport);
    transport_take_step(&deck->transport);
    if (deck->settings.following) return;
    if (form_player_is_on(&deck->form)) deck_tell_place(deck, division, frame);
    if ((frame >= deck->leaves_at && !deck->plays_on) || deck->form.clock.has_ended) {
        for (int i = 0; i < deck->voices_used; i++) stop_note(deck, i, frame);
        return;
    }
    if (may_change) deck_let_changes_in(deck);
    bool is_jump = deck->score.jump_to >= 0;
    if (score_step(&deck->score, may_change) && is_jump)
        for (int i = 0; i < deck->voices_used; i++) voice_forget(&deck->voices[i]);

    const Accumulator *accumulator = &deck->score.playing;
    Step step = {.music = &deck->composed,
                 .custom_scale = &deck->composed_scale,
                 .sounds = &deck->settings.sounds,
                 .values = accumulator->values,
                 .division = division,
                 .position = accumulator->steps_done - 1,
                 .chord = deck->chord,
                 .any_solo = voices_have_solo(&deck->composed)};
    step.chord = voices_next_chord(&step);
    deck->chord = step.chord;
    if (accumulator->scheme.voices > deck->voices_used) deck->voices_used = accumulator->scheme.voices;
    for (int i = 0; i < deck->voices_used; i++) step_voice(deck, &step, i, frame);
    deck_set_signal(deck, &deck->effective.signals.voice_count, accumulator->scheme.voices, frame);
    deck_set_signal(deck, &deck->effective.signals.step, (double)(accumulator->steps_done - 1), frame);
}

/* Crosses the sections' edges, takes the steps and plays the hits of the block, in the order of their frames. It
 * returns whether there was an edge after the block's first frame. */
static bool play_until(SoundDeck *deck, int64_t end) {
    bool has_edge = false;
    for (int64_t frame = deck->block_frame;;) {
        int voice = 0;
        int64_t step = transport_next_step_frame(&deck->transport), edge = deck_next_edge_frame(deck);
        int64_t hit = note_queue_next_frame(&deck->queue, &deck->transport, &voice), due = hit < step ? hit : step;
        bool is_edge = edge <= due;
        if (is_edge) due = edge;
        if (due >= end) return has_edge;
        frame = due > frame ? due : frame; /* A step is overdue when swing was just turned down. */
        has_edge |= is_edge && frame > deck->block_frame;
        if (is_edge) {
            deck_cross_edge(deck, frame);
            stop_unwanted_notes(deck, frame);
        } else if (hit < step) {
            play_next_hit(deck, voice, frame);
        } else {
            take_step(deck, frame);
        }
    }
}

void sound_deck_play_block(SoundDeck *deck, StereoBlock *out) {
    int64_t end = deck->block_frame + BLOCK_FRAMES;
    FormPlace place = form_clock_place(&deck->form.clock, transport_beat(&deck->transport, deck->block_frame));
    /* The mix moves a block at a time, so it keeps the old section's values for this one, and nothing changes early. */
    if (play_until(deck, end)) {
        deck_lay_section(deck, place);
        deck->is_form_settled = false;
    }
    voice_bank_finish_block(deck->bank, deck->voices_used, out);
    for (int i = 0; deck->leaves_at < end && i < deck->voices_used; i++) note_ended(i, end, deck);
    deck->block_frame = end;
}

const Transport *sound_deck_transport(const SoundDeck *deck) {
    return &deck->transport;
}

double sound_deck_origin(const SoundDeck *deck) {
    return deck->origin;
}

void sound_deck_list_terms(const SoundDeck *deck, const Terms *terms[DECK_TERMS]) {
    terms[0] = deck->settings.source.terms;
    terms[1] = deck->score.playing.scheme.source.terms;
    terms[2] = deck->score.coming.scheme.source.terms;
}
