#include "engine/transport.h"

#include "param/choices.h"

#include <math.h>

Transport transport_start(double rate_hz, const TransportValues *values) {
    return (Transport){.rate_hz = rate_hz, .values = *values};
}

double transport_beat(const Transport *transport, int64_t frame) {
    double beats = (double)(frame - transport->anchor_frame) * transport->values.bpm / (60 * transport->rate_hz);
    return transport->anchor_beat + (transport->values.play != 0 ? beats : 0);
}

void transport_update(Transport *transport, const TransportValues *values, int64_t frame) {
    double beat = transport_beat(transport, frame);
    if (values->bpm != transport->values.bpm || values->play != transport->values.play) {
        transport->anchor_beat = beat;
        transport->anchor_frame = frame;
    }
    if (values->steps_per_beat != transport->values.steps_per_beat)
        transport->next_division = (int64_t)ceil(beat * values->steps_per_beat);
    transport->values = *values;
}

void transport_align(Transport *transport, double beat, int64_t frame) {
    transport->anchor_beat = beat;
    transport->anchor_frame = frame;
}

void transport_locate(Transport *transport, double beat, int64_t frame) {
    transport_align(transport, beat, frame);
    transport->next_division = (int64_t)ceil(beat * transport->values.steps_per_beat - 1e-9);
}

int64_t transport_frame_at(const Transport *transport, double beat) {
    if (transport->values.play == 0) return INT64_MAX;
    return transport->anchor_frame +
           llround((beat - transport->anchor_beat) * 60 * transport->rate_hz / transport->values.bpm);
}

double transport_step_beat(const Transport *transport, int64_t division) {
    return ((double)division + (division % 2 ? transport->values.swing : 0)) / transport->values.steps_per_beat;
}

int64_t transport_next_step_frame(const Transport *transport) {
    return transport_frame_at(transport, transport_step_beat(transport, transport->next_division));
}

double transport_next_bar_beat(const Transport *transport) {
    const TransportValues *values = &transport->values;
    return values->beats_per_bar *
           ceil((double)transport->next_division / (values->beats_per_bar * values->steps_per_beat));
}

void transport_take_step(Transport *transport) {
    transport->next_division++;
}

double transport_step_frames(const Transport *transport) {
    return 60 * transport->rate_hz / transport->values.bpm / transport->values.steps_per_beat;
}

bool transport_lets_changes_in(const Transport *transport) {
    const TransportValues *values = &transport->values;
    double beats = (Quantise)values->quantise == QUANTISE_BAR ? values->beats_per_bar : 1;
    return (Quantise)values->quantise == QUANTISE_OFF ||
           transport->next_division % (int64_t)(beats * values->steps_per_beat) == 0;
}
