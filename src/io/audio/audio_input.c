#include "io/audio/audio_input.h"

#include "base/memory.h"
#include "control/routing.h"
#include "hearing/analyser.h"
#include "io/sync/heard_beat.h"

#include <math.h>
#include <stdlib.h>

struct AudioInput {
    Analyser *analyser;
    HeardBeat beat;
    double reported[ANALYSER_SIGNALS];
    RecentSound recent_sound;
};

AudioInput *audio_input_create(void) {
    AudioInput *audio_input = memory_alloc(sizeof *audio_input);
    for (int i = 0; i < ANALYSER_SIGNALS; i++) audio_input->reported[i] = NAN;
    return audio_input;
}

void audio_input_destroy(AudioInput *audio_input) {
    if (audio_input) analyser_destroy(audio_input->analyser);
    free(audio_input);
}

/* The signals are rounded, which keeps an event log short. */
static void report_signals(AudioInput *audio_input, Session *session) {
    static const char *const ADDRESSES[ANALYSER_SIGNALS] = {
        "/audio/level", "/audio/bass", "/audio/mid",   "/audio/treble", "/audio/kick",
        "/audio/snare", "/audio/hat",  "/audio/onset", "/audio/bpm",    "/audio/beat"};
    for (int i = 0; i < ANALYSER_SIGNALS; i++) {
        double steps = i == ANALYSER_BPM ? 10 : 1000, value = round(steps * audio_input->analyser->signals[i]) / steps;
        if (value != audio_input->reported[i]) routing_receive(session, ADDRESSES[i], value);
        audio_input->reported[i] = value;
    }
}

void audio_input_feed(AudioInput *audio_input, Session *session, const SoundChunk *chunk) {
    if (!audio_input->analyser || audio_input->analyser->bands.rate_hz != chunk->rate_hz) {
        analyser_destroy(audio_input->analyser);
        audio_input->analyser = analyser_create(chunk->rate_hz);
    }
    Analyser *analyser = audio_input->analyser;
    recent_sound_append(&audio_input->recent_sound, chunk->samples, chunk->count);
    for (int i = 0; i < chunk->count; i++) {
        if (!analyser_feed(analyser, chunk->samples[i])) continue;
        report_signals(audio_input, session);
        if (!analyser->is_mid_tick)
            heard_beat_follow(&audio_input->beat, &analyser->beat_tracker, session,
                              chunk->time_s - (chunk->count - 1 - i) / chunk->rate_hz);
    }
}

const RecentSound *audio_input_recent_sound(const AudioInput *audio_input) {
    return &audio_input->recent_sound;
}
