#include "io/audio/audio_input.h"

#include "base/memory.h"
#include "control/routing.h"
#include "engine/analyser.h"
#include "sampled/sound_source.h"

#include <math.h>
#include <stdlib.h>

enum { CHUNK_FRAMES = 64 };

struct AudioInput {
    SoundSource source;
    float *chunk;
    int64_t frames_read;
    Analyser analyser;
    double reported[ANALYSER_SIGNALS];
    RecentSound recent_sound;
};

AudioInput *audio_input_create(const char *path, Error *error) {
    AudioInput *audio_input = memory_alloc(sizeof *audio_input);
    if (path && !sound_source_open(&audio_input->source, path_absolute(path).chars, 0, error)) {
        error_prefix(error, "cannot read %s as sound: ", path);
        free(audio_input);
        return NULL;
    }
    if (path)
        audio_input->chunk = memory_alloc((size_t)audio_input->source.info.channels * CHUNK_FRAMES * sizeof(float));
    for (int i = 0; i < ANALYSER_SIGNALS; i++) audio_input->reported[i] = NAN;
    return audio_input;
}

void audio_input_destroy(AudioInput *audio_input) {
    if (!audio_input) return;
    sound_source_close(&audio_input->source);
    free(audio_input->chunk);
    free(audio_input);
}

/* The signals are rounded, which keeps an event log short. */
static void report_signals(AudioInput *audio_input, Session *session) {
    static const char *const ADDRESSES[ANALYSER_SIGNALS] = {"/audio/level", "/audio/bass", "/audio/mid",
                                                            "/audio/treble", "/audio/onset"};
    for (int i = 0; i < ANALYSER_SIGNALS; i++) {
        double value = round(1000 * audio_input->analyser.signals[i]) / 1000;
        if (value != audio_input->reported[i]) routing_receive(session, ADDRESSES[i], value);
        audio_input->reported[i] = value;
    }
}

void audio_input_feed(AudioInput *audio_input, Session *session, const float *samples, int count, double rate_hz) {
    audio_input->analyser.rate_hz = rate_hz;
    recent_sound_append(&audio_input->recent_sound, samples, count);
    for (int i = 0; i < count; i++)
        if (analyser_feed(&audio_input->analyser, samples[i])) report_signals(audio_input, session);
}

void audio_input_play_until(AudioInput *audio_input, Session *session, double time_s) {
    while (audio_input->source.file &&
           (double)(audio_input->frames_read + CHUNK_FRAMES) <= time_s * audio_input->source.info.samplerate) {
        float mono[CHUNK_FRAMES] = {0};
        sf_count_t count = sf_readf_float(audio_input->source.file, audio_input->chunk, CHUNK_FRAMES);
        for (int i = 0; i < count * audio_input->source.info.channels; i++)
            mono[i / audio_input->source.info.channels] +=
                audio_input->chunk[i] / (float)audio_input->source.info.channels;
        audio_input->frames_read += CHUNK_FRAMES;
        audio_input_feed(audio_input, session, mono, CHUNK_FRAMES, audio_input->source.info.samplerate);
    }
}

const RecentSound *audio_input_recent_sound(const AudioInput *audio_input) {
    return &audio_input->recent_sound;
}
