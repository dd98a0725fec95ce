/* Musical time. Every position is worked out from the last tempo change, so rounding never adds up. */
#pragma once

#include "param/values.h"

typedef struct {
    double rate_hz;
    TransportValues values;
    int64_t anchor_frame;
    double anchor_beat;
    int64_t next_division; /* the next step's place among the beat's divisions, counted from beat 0 */
} Transport;

Transport transport_start(double rate_hz, const TransportValues *values);

/* Takes new values from `frame` on, with no jump in the beat. */
void transport_update(Transport *transport, const TransportValues *values, int64_t frame);

double transport_beat(const Transport *transport, int64_t frame);

/* Puts `beat` at `frame`. No step is played twice. */
void transport_align(Transport *transport, double beat, int64_t frame);
/* Does the same, and makes the steps go on from there. */
void transport_locate(Transport *transport, double beat, int64_t frame);
/* Returns the beat of the step at this division, swing included. */
double transport_step_beat(const Transport *transport, int64_t division);
/* These two are INT64_MAX while paused. */
int64_t transport_frame_at(const Transport *transport, double beat);
int64_t transport_next_step_frame(const Transport *transport);
void transport_take_step(Transport *transport);
/* The first bar line whose step has not been taken. */
double transport_next_bar_beat(const Transport *transport);
/* Returns the length of a step without swing. */
double transport_step_frames(const Transport *transport);
/* Returns whether the next step is one that /transport/quantise waits for. */
bool transport_lets_changes_in(const Transport *transport);
