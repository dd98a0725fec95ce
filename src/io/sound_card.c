#include "io/sound_card.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/memory.h"
#include "base/ring.h"
#include "base/text.h"
#include "base/thread.h"
#include "io/audio.h"
#include "io/jack_watch.h"

#include <stdlib.h>
#include <string.h>

enum { USUAL_RATE_HZ = 48000, INPUT_QUEUE_LENGTH = 512 };
static const double STALL_S = 0.5, FIRST_CALLBACK_PATIENCE_S = 3, LOOK_INTERVAL_S = 0.05, RETRY_INTERVAL_S = 1;
/* A device that has only paused, as a busy one does, is left this much longer before it is closed. */
static const double GIVE_UP_S = 1, CLOSE_PATIENCE_S = 1.5;
/* PulseAudio may run dry while its buffer is first filled, which would break the first note. */
static const double LEAD_IN_S = 0.08;

typedef struct {
    AudioDesc desc;
    bool is_wanted;
    const char *lost, *back; /* what to say */
    Audio *audio;
    _Atomic double stalls_at_s; /* unless the callback runs again */
    _Atomic double called_s;
    bool was_running;
    double retry_s;
    int silent_frames; /* still to be played before the music */
} Stream;

struct SoundCard {
    SoundCardDesc desc;
    Stream out, in;
    Ring *input;
    atomic_llong underruns;
    atomic_bool is_mending;
    pthread_mutex_t lock; /* of `sound` */
    char sound[256];
    Thread keeper;
};

static void note_callback(Stream *stream) {
    stream->called_s = clock_now_s();
    stream->stalls_at_s = stream->called_s + STALL_S;
}

static void play(float *out, int frames, double latency_s, bool has_underrun, void *context) {
    SoundCard *card = context;
    note_callback(&card->out);
    if (card->out.silent_frames > 0) {
        memset(out, 0, 2 * sizeof *out * (size_t)frames);
        card->out.silent_frames -= frames;
        return;
    }
    card->underruns += has_underrun;
    card->desc.fill(out, frames, latency_s, card->desc.context);
}

static void listen_in(const float *in, int frames, int channels, double rate_hz, void *context) {
    SoundCard *card = context;
    note_callback(&card->in);
    while (frames > 0) {
        SoundChunk chunk = {0, rate_hz, frames < SOUND_CHUNK_FRAMES ? frames : SOUND_CHUNK_FRAMES};
        for (int i = 0; i < chunk.count; i++, in += channels) chunk.samples[i] = 0.5F * (in[0] + in[channels - 1]);
        ring_push(card->input, &chunk);
        frames -= chunk.count;
    }
}

static void describe(SoundCard *card, const char *sound) {
    pthread_mutex_lock(&card->lock);
    text_copy(card->sound, sizeof card->sound, sound);
    pthread_mutex_unlock(&card->lock);
}

static void close_stream(Stream *stream) {
    if (stream->audio && clock_now_s() < stream->called_s + STALL_S / 2) audio_stop(stream->audio);
    audio_close(stream->audio);
    stream->audio = NULL;
    stream->stalls_at_s = 0;
}

static bool start_stream(Stream *stream, Error *error) {
    stream->stalls_at_s = clock_now_s() + FIRST_CALLBACK_PATIENCE_S;
    stream->silent_frames = (int)(LEAD_IN_S * audio_rate_hz(stream->audio));
    if (audio_start(stream->audio, error)) return true;
    close_stream(stream);
    return false;
}

SoundCard *sound_card_create(const SoundCardDesc *desc, Error *error) {
    SoundCard *card = memory_alloc(sizeof *card);
    *card = (SoundCard){*desc,
                        {{desc->device, .play = play, .context = card},
                         desc->plays,
                         "the sound device has stopped; the picture and the beat go on",
                         "the sound is back"},
                        {{desc->input, .listen = listen_in, .context = card},
                         desc->input != NULL,
                         "the audio input has stopped",
                         "the audio input is back"},
                        ring_create(sizeof(SoundChunk), INPUT_QUEUE_LENGTH)};
    pthread_mutex_init(&card->lock, NULL);
    bool ok = !desc->plays || (card->out.audio = audio_open(&card->out.desc, error)) || !desc->device;
    if (ok && desc->plays && !card->out.audio) log_line("no audio: %s; playing without sound", error->message);
    if (ok && desc->input && !(card->in.audio = audio_open(&card->in.desc, error)))
        ok = error_prefix(error, "--audio-in is no file, and ");
    card->out.desc.rate_hz = card->out.audio ? audio_rate_hz(card->out.audio) : USUAL_RATE_HZ;
    describe(card, card->out.audio ? audio_device_name(card->out.audio) : "no sound");
    if (ok) return card;
    close_stream(&card->out);
    sound_card_destroy(card);
    return NULL;
}

static void report_changes(SoundCard *card, Stream *stream) {
    double now_s = clock_now_s();
    bool is_running = now_s < (stream->was_running ? stream->stalls_at_s : stream->called_s + STALL_S);
    if (is_running == stream->was_running) return;
    stream->was_running = is_running;
    if (stream == &card->out)
        describe(card, is_running && stream->audio ? audio_device_name(stream->audio) : "sound lost");
    log_line("%s", is_running ? stream->back : stream->lost);
}

/* PortAudio looks for devices only while no stream is open, so a lost output takes the input with it. */
static void mend(SoundCard *card, Stream *stream) {
    double now_s = clock_now_s();
    if (!stream->is_wanted || now_s < stream->stalls_at_s + GIVE_UP_S || now_s < stream->retry_s) return;
    card->is_mending = true;
    bool was_open = stream->audio != NULL;
    close_stream(stream);
    if (stream == &card->out && was_open) close_stream(&card->in);
    Error unused;
    if (!jack_watch_is_lost() && (stream->audio = audio_open(&stream->desc, &unused))) start_stream(stream, &unused);
    stream->retry_s = clock_now_s() + RETRY_INTERVAL_S;
}

static void keep(void *context) {
    SoundCard *card = context;
    bool uses_portaudio = card->out.is_wanted || card->in.is_wanted;
    for (bool was_lost = false; thread_rest(&card->keeper, LOOK_INTERVAL_S);) {
        report_changes(card, &card->out);
        report_changes(card, &card->in);
        if (jack_watch_is_lost() && !was_lost)
            log_line("the JACK server has gone; what used it needs a new start, which `nacci --resume` makes");
        if ((was_lost = jack_watch_is_lost())) continue;
        mend(card, &card->out);
        mend(card, &card->in);
    }
    if (uses_portaudio && jack_watch_is_lost()) return;
    close_stream(&card->in);
    close_stream(&card->out);
}

void sound_card_start(SoundCard *card) {
    Error error;
    Stream *streams[] = {&card->out, &card->in};
    for (int i = 0; i < COUNT_OF(streams); i++) {
        streams[i]->was_running = streams[i]->audio && start_stream(streams[i], &error);
        streams[i]->retry_s = clock_now_s() + RETRY_INTERVAL_S;
    }
    thread_start(&card->keeper, keep, card);
}

bool sound_card_destroy(SoundCard *card) {
    if (!card) return true;
    if (!thread_stop_within(&card->keeper, CLOSE_PATIENCE_S) || card->out.audio || card->in.audio) return false;
    ring_destroy(card->input);
    pthread_mutex_destroy(&card->lock);
    free(card);
    return true;
}

double sound_card_rate_hz(const SoundCard *card) {
    return card->out.desc.rate_hz;
}

/* Only the first start is waited for. Later, the timer plays on until the device really calls. */
bool sound_card_is_pulling(const SoundCard *card) {
    double called_s = card->out.called_s;
    return clock_now_s() < (called_s > 0 || card->is_mending ? called_s + STALL_S : card->out.stalls_at_s);
}

SoundCardStatus sound_card_status(SoundCard *card) {
    SoundCardStatus status = {.underruns = card->underruns};
    pthread_mutex_lock(&card->lock);
    text_copy(status.sound, sizeof status.sound, card->sound);
    pthread_mutex_unlock(&card->lock);
    return status;
}

bool sound_card_next_input(SoundCard *card, SoundChunk *chunk) {
    return ring_pop(card->input, chunk);
}
