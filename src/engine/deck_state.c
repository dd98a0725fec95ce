#include "engine/deck_state.h"

void deck_set_signal(SoundDeck *deck, double *signal, double value, int64_t frame) {
    *signal = value;
    Signal message = {.time_s = (double)frame / deck->desc->rate_hz,
                      .slot = (int)(signal - slot_at(&deck->effective, 0)),
                      .value = value,
                      .generation = deck->settings.cue_transition.generation,
                      .leaving = frame >= deck->leaves_at};
    if (deck->desc->sink) deck->desc->sink(&message, deck->desc->context);
}

void deck_send_event(const SoundDeck *deck, MusicEvent event, int64_t frame) {
    if (!deck->desc->event_sink || frame > deck->leaves_at) return;
    event.time_s = (double)frame / deck->desc->rate_hz;
    event.beat = deck->origin + transport_beat(&deck->transport, frame);
    deck->desc->event_sink(&event, deck->desc->context);
}

void deck_knobs_moved(SoundDeck *deck) {
    deck->is_composed_stale = deck->are_mutes_stale = true;
    voice_bank_knobs_moved(deck->bank);
}

void deck_let_changes_in(SoundDeck *deck) {
    if (!deck->is_composed_stale) return;
    deck->is_composed_stale = false;
    deck->are_mutes_stale = true;
    deck->composed = deck->effective.music;
    deck->composed_scale = deck->settings.custom_scale;
}

void deck_update_transport(SoundDeck *deck, int64_t frame) {
    double old_bpm = deck->transport.values.bpm;
    transport_update(&deck->transport, &deck->effective.music.transport, frame);
    if (deck->transport.values.bpm != old_bpm)
        deck_send_event(deck, (MusicEvent){.kind = EVENT_TEMPO, .amount = deck->transport.values.bpm}, frame);
}
