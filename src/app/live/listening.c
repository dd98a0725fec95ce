#include "app/live/listening.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/memory.h"
#include "io/audio/audio_input.h"
#include "io/audio/file_feed.h"

#include <math.h>
#include <stdlib.h>

/* After this long with nothing from the input, it counts as silent, so that the levels fall and the beat runs on. */
static const double LOST_S = 0.3, LONGEST_CATCH_UP_S = 1;
static const double DEVICE_LATENCY_S = 0.015;

struct Listening {
    Playback *playback;
    FileFeed *file_feed;
    AudioInput *input; /* It is NULL until there is one. */
    double fed_s, file_fed_s, rate_hz;
    bool is_lost;
    RecentSound own_sound;
    LogOnce said;
};

const char *listening_device(const Options *options) {
    return options->audio_in && !file_exists(options->audio_in) ? options->audio_in : NULL;
}

Listening *listening_create(const Options *options, Playback *playback, Error *error) {
    bool is_file = options->audio_in && !listening_device(options);
    SoundReader *reader = is_file ? sound_reader_open(options->audio_in, error) : NULL;
    if (is_file && !reader) return NULL;
    Listening *listening = memory_alloc(sizeof *listening);
    *listening = (Listening){.playback = playback,
                             .file_feed = file_feed_start(playback, reader),
                             .input = options->audio_in ? audio_input_create() : NULL,
                             .file_fed_s = -INFINITY};
    return listening;
}

bool listening_destroy(Listening *listening) {
    if (!listening) return true;
    if (!file_feed_stop(listening->file_feed)) return false;
    audio_input_destroy(listening->input);
    free(listening);
    return true;
}

static void feed(Listening *listening, Session *session, const SoundChunk *chunk) {
    if (!listening->input) listening->input = audio_input_create();
    audio_input_feed(listening->input, session, chunk);
    listening->fed_s = chunk->time_s;
    listening->rate_hz = chunk->rate_hz;
    listening->is_lost = false;
}

static void feed_silence(Listening *listening, Session *session) {
    SoundChunk silence = {fmax(listening->fed_s, session->now_s - LONGEST_CATCH_UP_S), listening->rate_hz,
                          SOUND_CHUNK_FRAMES};
    double length_s = SOUND_CHUNK_FRAMES / silence.rate_hz;
    for (int left = (int)((session->now_s - silence.time_s) / length_s); left > 0; left--) {
        silence.time_s += length_s;
        feed(listening, session, &silence);
    }
    listening->is_lost = true;
}

static void explain(Listening *listening, const Session *session) {
    const SetupValues *setup = &session->patch->values.setup;
    if (setup->thru > 0 && sound_card_hears_output(playback_card(listening->playback)))
        log_once(&listening->said, "/audio/thru leaves this input out, since it is the computer's own sound");
    else if ((Follow)setup->follow == FOLLOW_AUDIO && !listening->input)
        log_once(&listening->said, "/sync/follow = audio has nothing to follow; start with --audio-in");
}

void listening_run(Listening *listening, Session *session) {
    if (session->dropped_sound.chars[0]) file_feed_change(listening->file_feed, &session->dropped_sound);
    session->dropped_sound.chars[0] = '\0';
    SoundChunk chunk;
    while (playback_next_sound(listening->playback, session->now_s, &chunk))
        recent_sound_append(&listening->own_sound, chunk.samples, chunk.count);
    while (file_feed_next(listening->file_feed, session->now_s, &chunk)) {
        feed(listening, session, &chunk);
        listening->file_fed_s = chunk.time_s;
    }
    while (sound_card_next_input(playback_card(listening->playback), &chunk)) {
        chunk.time_s += session->now_s - clock_now_s() - DEVICE_LATENCY_S;
        if (session->now_s - listening->file_fed_s > LOST_S) feed(listening, session, &chunk);
    }
    if (listening->rate_hz > 0 && (listening->is_lost || session->now_s - listening->fed_s > LOST_S))
        feed_silence(listening, session);
    explain(listening, session);
}

bool listening_has_input(const Listening *listening) {
    return listening->input != NULL;
}

const RecentSound *listening_recent_sound(const Listening *listening) {
    return listening->input ? audio_input_recent_sound(listening->input) : &listening->own_sound;
}
