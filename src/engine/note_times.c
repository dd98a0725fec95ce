#include "engine/note_times.h"

void note_times_add(NoteTimes *notes, int voice, double time_s) {
    notes->times_s[voice][notes->counts[voice]++ % LIGHT_PULSE_MAX] = time_s;
}

void note_times_follow(NoteTimes *notes, int voice, double envelope, double time_s) {
    if (envelope == notes->envelopes[voice]) return;
    bool rises = envelope > notes->envelopes[voice];
    if (rises && !notes->is_rising[voice]) note_times_add(notes, voice, time_s);
    notes->is_rising[voice] = rises;
    notes->envelopes[voice] = envelope;
}

void note_times_tell(const NoteTimes *notes, double time_s, LayerValues *layer) {
    int voice = (int)layer->look.pulse_voice - 1;
    for (uint64_t i = 0; i < LIGHT_PULSE_MAX; i++)
        layer->pulse_ages_s[i] = i < notes->counts[voice] ? time_s - notes->times_s[voice][i] : -1;
}
