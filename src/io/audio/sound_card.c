#include "io/audio/sound_card.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/maths.h"
#include "base/memory.h"
#include "base/ring.h"
#include "base/text.h"
#include "base/thread.h"
#include "io/audio/audio_line.h"
#include "io/audio/jack_watch.h"

#include <stdlib.h>
#include <string.h>

enum { INPUT_QUEUE_LENGTH = 512 };
static const double LOOK_INTERVAL_S = 0.05, CLOSE_PATIENCE_S = 1.5, INPUT_LATENCY_S = 0.025;
static const double LATENCY_SMOOTHING_S = 0.25, LATENCY_SETTLING_S = 1.5;

typedef struct {
    AudioLine line;
    bool is_wanted, was_running;
    const char *lost, *back; /* These are logged when the device goes and when it returns. */
} Direction;

struct SoundCard {
    SoundCardDesc desc;
    Direction out, in;
    bool hears_output;
    bool has_list; /* PortAudio is open. */
    Ring *input;
    atomic_llong underruns;
    _Atomic double latency_s, played_s;
    bool has_judged_latency;
    atomic_bool awaits_first_sound;
    pthread_mutex_t lock; /* It guards `sound`. */
    char sound[256];
    Thread watcher;
};

static void play(float *out, int frames, double latency_s, bool has_underrun, void *context) {
    SoundCard *card = context;
    if (!audio_line_note_callback(&card->out.line, frames, has_underrun)) {
        memset(out, 0, 2 * sizeof *out * (size_t)frames);
        card->latency_s = latency_s;
        return;
    }
    double length_s = frames / card->out.line.desc.rate_hz;
    card->awaits_first_sound = false;
    card->underruns += has_underrun;
    card->played_s = card->played_s + length_s;
    card->latency_s = lerp(card->latency_s, latency_s, follow_fraction(length_s, LATENCY_SMOOTHING_S));
    card->desc.fill(out, frames, latency_s, card->desc.context);
}

static void listen_in(const float *in, int frames, int channels, double rate_hz, bool has_overrun, void *context) {
    SoundCard *card = context;
    audio_line_note_callback(&card->in.line, frames, has_overrun);
    if (!card->hears_output) card->desc.pass_on(in, frames, channels, rate_hz, card->desc.context);
    for (double now_s = clock_now_s(); frames > 0;) {
        SoundChunk chunk = {.rate_hz = rate_hz, .count = frames < SOUND_CHUNK_FRAMES ? frames : SOUND_CHUNK_FRAMES};
        for (int i = 0; i < chunk.count; i++, in += channels) chunk.samples[i] = 0.5F * (in[0] + in[channels - 1]);
        frames -= chunk.count;
        chunk.time_s = now_s - frames / rate_hz;
        ring_push(card->input, &chunk);
    }
}

static void describe(SoundCard *card, const char *sound) {
    pthread_mutex_lock(&card->lock);
    text_copy(card->sound, sizeof card->sound, sound);
    pthread_mutex_unlock(&card->lock);
}

/* Returns false if PortAudio had to be left open. */
static bool close_all(SoundCard *card) {
    audio_line_close(&card->in.line);
    audio_line_close(&card->out.line);
    if (card->has_list && !jack_watch_is_lost()) {
        audio_devices_close();
        card->has_list = false;
    }
    return !card->has_list;
}

static bool open_all(SoundCard *card, Error *error) {
    const SoundCardDesc *desc = &card->desc;
    if (!desc->plays && !desc->input) return true;
    card->has_list = audio_devices_open(error);
    if (desc->plays && !(card->has_list && audio_line_open(&card->out.line, error))) {
        if (desc->device) return false;
        log_line("no audio: %s; playing without sound", error->message);
    }
    if (!desc->input || (card->has_list && audio_line_open(&card->in.line, error))) return true;
    return error_prefix(error, "--audio-in is no file, and ");
}

SoundCard *sound_card_create(const SoundCardDesc *desc, Error *error) {
    SoundCard *card = memory_alloc(sizeof *card);
    card->desc = *desc;
    card->out = (Direction){.line = {.desc = {.latency_s = desc->latency_s, .play = play, .context = card},
                                     .name = desc->device,
                                     .is_latency_fixed = desc->is_latency_fixed},
                            .is_wanted = desc->plays,
                            .lost = "the sound device has stopped; the picture and the beat go on",
                            .back = "the sound is back"};
    card->in = (Direction){.line = {.desc = {.latency_s = INPUT_LATENCY_S, .listen = listen_in, .context = card},
                                    .name = desc->input,
                                    .is_input = true},
                           .is_wanted = desc->input != NULL,
                           .lost = "the audio input has stopped",
                           .back = "the audio input is back"};
    card->input = ring_create(sizeof(SoundChunk), INPUT_QUEUE_LENGTH);
    pthread_mutex_init(&card->lock, NULL);
    if (!open_all(card, error)) {
        sound_card_destroy(card);
        return NULL;
    }
    card->hears_output = card->in.line.home.is_monitor;
    const Audio *audio = card->out.line.audio;
    card->out.line.desc.rate_hz = audio ? audio_rate_hz(audio) : USUAL_RATE_HZ;
    describe(card, audio ? audio_device(audio)->name : "no sound");
    return card;
}

/* A stream that has just been opened has not stopped, even though it has yet to call back. */
static void report_changes(SoundCard *card, Direction *direction) {
    const AudioLine *line = &direction->line;
    bool is_running = direction->was_running ? clock_now_s() < line->stalls_at_s : audio_line_is_running(line);
    if (direction == &card->out && (is_running || direction->was_running))
        describe(card, is_running ? audio_device(line->audio)->name : "sound lost");
    if (is_running == direction->was_running) return;
    direction->was_running = is_running;
    if (is_running && line->is_standing_in)
        log_line("%s, on '%s' until the default returns", direction->back, audio_device(line->audio)->name);
    else
        log_line("%s", is_running ? direction->back : direction->lost);
}

/* PortAudio makes a new list only while no stream is open. The one that still works is never given up for that. */
static void search(SoundCard *card, AudioLine *line) {
    Error unused;
    if (!card->out.line.audio && !card->in.line.audio && close_all(card) && !jack_watch_is_lost())
        card->has_list = audio_devices_open(&unused);
    if (card->has_list && audio_line_open(line, &unused)) audio_line_start(line);
}

static void recover(SoundCard *card, Direction *direction) {
    if (!direction->is_wanted) return;
    report_changes(card, direction);
    if (card->has_list) audio_line_recover(&direction->line);
    if (audio_line_wants_search(&direction->line)) search(card, &direction->line);
}

static void grow_buffers(SoundCard *card) {
    audio_line_grow(&card->in.line);
    if (!audio_line_grow(&card->out.line)) return;
    double grown_ms = 1000 * card->out.line.desc.latency_s;
    card->has_judged_latency = true;
    if (card->desc.is_latency_fixed)
        log_line("--buffer %g is too short for the sound device, and is held to %.0f ms", 1000 * card->desc.latency_s,
                 grown_ms);
    else
        log_line("the sound ran dry, so its buffer grows to %.0f ms; --buffer sets it", grown_ms);
}

static void report_held_latency(SoundCard *card) {
    const AudioLine *line = &card->out.line;
    if (card->has_judged_latency || card->played_s < LATENCY_SETTLING_S || !line->audio) return;
    card->has_judged_latency = true;
    if (card->latency_s > 1.1 * card->desc.latency_s + 0.001)
        log_line("--buffer %g is held to %.0f ms by %s", 1000 * card->desc.latency_s, 1000 * card->latency_s,
                 audio_device(line->audio)->is_jack ? "the JACK server's period" : "the sound device");
}

static void watch_devices(void *context) {
    SoundCard *card = context;
    for (bool was_lost = false; thread_rest(&card->watcher, LOOK_INTERVAL_S);) {
        bool is_lost = jack_watch_is_lost();
        if (is_lost && !was_lost)
            log_line("the JACK server has gone; what used it needs a new start, which `nacci --resume` makes");
        was_lost = is_lost;
        recover(card, &card->out);
        recover(card, &card->in);
        grow_buffers(card);
        if (card->desc.is_latency_fixed) report_held_latency(card);
    }
    close_all(card);
}

void sound_card_start(SoundCard *card) {
    card->awaits_first_sound = true;
    card->out.was_running = audio_line_start(&card->out.line);
    card->in.was_running = audio_line_start(&card->in.line);
    thread_start(&card->watcher, watch_devices, card);
}

bool sound_card_destroy(SoundCard *card) {
    if (!card) return true;
    if (!thread_stop_within(&card->watcher, CLOSE_PATIENCE_S) || !close_all(card)) return false;
    ring_destroy(card->input);
    pthread_mutex_destroy(&card->lock);
    free(card);
    return true;
}

double sound_card_rate_hz(const SoundCard *card) {
    return card->out.line.desc.rate_hz;
}

/* Only the first start is waited for. Later, the timer plays on until the device really calls. */
bool sound_card_is_pulling(SoundCard *card) {
    if (clock_now_s() > card->out.line.stalls_at_s) card->awaits_first_sound = false;
    return card->awaits_first_sound || audio_line_is_running(&card->out.line);
}

SoundCardStatus sound_card_status(SoundCard *card) {
    SoundCardStatus status = {.underruns = card->underruns, .latency_s = card->latency_s};
    pthread_mutex_lock(&card->lock);
    text_copy(status.sound, sizeof status.sound, card->sound);
    pthread_mutex_unlock(&card->lock);
    return status;
}

bool sound_card_hears_output(const SoundCard *card) {
    return card->hears_output;
}

bool sound_card_next_input(SoundCard *card, SoundChunk *chunk) {
    return ring_pop(card->input, chunk);
}
