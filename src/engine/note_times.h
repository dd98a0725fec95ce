/* When each voice's latest notes began, for the pulses of light that they send. */
#pragma once

#include "param/picture_values.h"

/* Starts zeroed. */
typedef struct {
    double times_s[VOICE_MAX][LIGHT_PULSE_MAX];
    uint64_t counts[VOICE_MAX];
    double envelopes[VOICE_MAX]; /* These two serve note_times_follow. */
    bool is_rising[VOICE_MAX];
} NoteTimes;

void note_times_add(NoteTimes *notes, int voice, double time_s);
/* Another nacci's notes arrive only as values, so each is told by its envelope's turning to rise. */
void note_times_follow(NoteTimes *notes, int voice, double envelope, double time_s);
/* Sets the layer's pulses for this moment. */
void note_times_tell(const NoteTimes *notes, double time_s, LayerValues *layer);
