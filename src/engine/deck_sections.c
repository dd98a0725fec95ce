#include "engine/deck_sections.h"

#include "base/memory.h"

#include <math.h>

void deck_lay_section(SoundDeck *deck, FormPlace place) {
    const Form *form = &deck->settings.form;
    double bpm = deck->effective.music.transport.bpm;
    Values *both[] = {&deck->settings.values, &deck->effective};
    for (int i = 0; i < COUNT_OF(both); i++) {
        form_restore(form, both[i]);
        form_apply(form, place, both[i]);
        /* A deck that is leaving keeps the tempo of the one that is coming. */
        if (deck->leaves_at != INT64_MAX) both[i]->music.transport.bpm = bpm;
    }
    if (deck->settings.route_count > 0) modulation_apply(&deck->modulation, &deck->settings, &deck->effective);
    deck->is_form_settled = !form_is_gliding(form, place);
    deck_knobs_moved(deck);
}

void deck_tell_progress(SoundDeck *deck, double beat, int64_t frame) {
    const FormClock *clock = &deck->form.clock;
    const Form *form = &deck->settings.form;
    Signals *signals = &deck->effective.signals;
    bool is_last = form_clock_is_last(clock, form, form_rules(&deck->settings));
    deck_set_signal(deck, &signals->section_progress, form_clock_progress(clock, form, beat), frame);
    if (is_last != (signals->is_last_section != 0)) deck_set_signal(deck, &signals->is_last_section, is_last, frame);
}

static void tell_section(SoundDeck *deck, double beat, int64_t frame) {
    const FormClock *clock = &deck->form.clock;
    Signals *signals = &deck->effective.signals;
    deck_tell_progress(deck, beat, frame);
    deck_set_signal(deck, &signals->previous_section, clock->previous + 1, frame);
    deck_set_signal(deck, &signals->section, clock->section + 1, frame);
}

void deck_mark_section(SoundDeck *deck, double beat, int64_t frame) {
    const FormClock *clock = &deck->form.clock;
    if (form_player_is_on(&deck->form) || deck->effective.signals.section != 0) tell_section(deck, beat, frame);
    if (!form_player_is_on(&deck->form) || clock->has_ended) return;
    const FormSection *section = &deck->settings.form.sections[clock->section];
    deck_send_event(deck,
                    (MusicEvent){.kind = EVENT_SECTION,
                                 .amount = clock->section + 1,
                                 .name = section->name,
                                 .beats_per_bar = (int)section->beats_per_bar},
                    frame);
}

void deck_enter_section(SoundDeck *deck, double beat, int64_t frame) {
    deck_lay_section(deck, form_clock_place(&deck->form.clock, beat));
    deck_let_changes_in(deck);
    deck_update_transport(deck, frame);
    deck_mark_section(deck, beat, frame);
}

/* A load, and a /seq/position that is set, move the form too. A map on that knob moves only the sequence. */
void deck_follow_form(SoundDeck *deck) {
    const Settings *settings = &deck->settings;
    double beat = transport_beat(&deck->transport, deck->block_frame);
    bool is_moved = (deck->loads != settings->loads || deck->jumps != settings->jumps) &&
                    (settings->form.visit_count > 0 || form_player_is_on(&deck->form));
    if (is_moved) form_player_seek_step(&deck->form, settings, settings->values.music.position, beat);
    if (form_player_follow(&deck->form, settings, &deck->transport, deck->block_frame) || is_moved)
        deck_enter_section(deck, beat, deck->block_frame);
    else if (!deck->is_form_settled)
        deck_lay_section(deck, form_clock_place(&deck->form.clock, beat));
}

/* The section is sent again on every bar, for a follower that has only just joined. */
void deck_tell_place(SoundDeck *deck, int64_t division, int64_t frame) {
    const TransportValues *values = &deck->transport.values;
    double beat = (double)division / values->steps_per_beat, since_start = beat - deck->form.clock.start_beat;
    deck_set_signal(deck, &deck->effective.signals.form_beat,
                    form_clock_form_beat(&deck->form.clock, &deck->settings.form, beat), frame);
    if (since_start > 0 && fmod(since_start, values->beats_per_bar) == 0) tell_section(deck, beat, frame);
}

/* The beat is put exactly on the edge's frame, or a change of tempo or of steps there could lose the first step. */
void deck_cross_edge(SoundDeck *deck, int64_t frame) {
    FormClock *clock = &deck->form.clock;
    double beat = clock->end_beat;
    TransportValues old = deck->transport.values;
    bool is_on_time = frame == transport_frame_at(&deck->transport, beat);
    *clock = form_clock_next(clock, &deck->settings.form, form_rules(&deck->settings));
    deck_enter_section(deck, beat, frame);
    if (is_on_time &&
        (deck->transport.values.bpm != old.bpm || deck->transport.values.steps_per_beat != old.steps_per_beat))
        transport_locate(&deck->transport, beat, frame);
}

int64_t deck_next_edge_frame(const SoundDeck *deck) {
    return isinf(deck->form.clock.end_beat) ? INT64_MAX
                                            : transport_frame_at(&deck->transport, deck->form.clock.end_beat);
}
