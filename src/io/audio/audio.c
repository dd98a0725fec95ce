#include "io/audio/audio.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/memory.h"
#include "io/audio/pulse_stream.h"
#include "platform/alsa.h"

#include <math.h>
#include <portaudio.h>
#include <stdlib.h>

static const double LONGEST_LATENCY_S = 2, LATENESS_S = 0.01;
/* PortAudio adds a quarter to the latency that it is asked for, and a sound server keeps all of that filled. */
static const double ASKED_SHARE = 0.8;
/* With less, PipeWire's plug-in for ALSA never calls back. */
static const double SHORTEST_LATENCY_S = 0.005;

struct Audio {
    AudioDesc desc;
    AudioDevice device;
    PaStream *stream;
    PulseStream *pulse; /* It takes the place of `stream` for a sound server's own device. */
    double rate_hz, latency_s;
    int channels;
    double dry_at_s; /* when the sound that was handed over runs out; 0 before the first */
};

static void fill_mono(const Audio *audio, float *out, int frames, double latency_s, bool has_underrun) {
    enum { CHUNK = 256 };
    float stereo[CHUNK][2];
    for (int done = 0; done < frames; done += CHUNK) {
        int count = frames - done < CHUNK ? frames - done : CHUNK;
        audio->desc.play(&stereo[0][0], count, latency_s + done / audio->rate_hz, has_underrun && done == 0,
                         audio->desc.context);
        for (int i = 0; i < count; i++) out[done + i] = 0.5F * (stereo[i][0] + stereo[i][1]);
    }
}

/* Some systems give no times, and PortAudio's figure for a JACK port wraps round when that is below one period. */
static bool is_believable(double latency_s) {
    return latency_s > 0 && latency_s < LONGEST_LATENCY_S;
}

/* PipeWire's plug-in for ALSA reports nothing when it was held up itself, so a callback that comes too late counts. */
static bool has_run_dry(Audio *audio, double covered_s) {
    double now_s = clock_now_s();
    bool is_late = audio->dry_at_s > 0 && now_s > audio->dry_at_s + LATENESS_S;
    audio->dry_at_s = now_s + covered_s;
    return is_late && !audio->device.is_jack;
}

static int on_buffer(const void *in, void *out, unsigned long frames, const PaStreamCallbackTimeInfo *time,
                     PaStreamCallbackFlags flags, void *context) {
    Audio *audio = context;
    double latency_s = time->outputBufferDacTime - time->currentTime;
    if (!is_believable(latency_s)) latency_s = audio->latency_s;
    if (!is_believable(latency_s)) latency_s = (double)frames / audio->rate_hz;
    if (audio->desc.listen) {
        audio->desc.listen(in, (int)frames, audio->channels, audio->rate_hz, flags & paInputOverflow,
                           audio->desc.context);
        return paContinue;
    }
    bool has_underrun = has_run_dry(audio, latency_s + (double)frames / audio->rate_hz) || flags & paOutputUnderflow;
    if (audio->channels == 2)
        audio->desc.play(out, (int)frames, latency_s, has_underrun, audio->desc.context);
    else
        fill_mono(audio, out, (int)frames, latency_s, has_underrun);
    return paContinue;
}

static PaError open_stream(const PaStreamParameters *side, void *context) {
    Audio *audio = context;
    bool is_input = audio->device.is_input;
    return Pa_OpenStream(&audio->stream, is_input ? side : NULL, is_input ? NULL : side, audio->rate_hz,
                         paFramesPerBufferUnspecified, paNoFlag, on_buffer, audio);
}

/* PortAudio 19.6 and 19.7 keep the latest error in one variable for all threads. While another stream is running, a
 * failed opening can therefore be taken for a success, which crashes. So once the show is on, ALSA is asked first
 * whether the device is there. Its own name also finds a card that has come back with another number or rate. */
static const char *open_or_give_cause(Audio *audio) {
    const AudioDevice *device = &audio->device;
    PaStreamParameters side = {.device = audio_device_index(device),
                               .channelCount = audio->channels,
                               .sampleFormat = paFloat32,
                               .suggestedLatency = ASKED_SHARE * fmax(audio->desc.latency_s, SHORTEST_LATENCY_S)};
    if (!audio->desc.is_mid_show || !device->pcm[0]) {
        PaError status = side.device < 0 ? paDeviceUnavailable : open_stream(&side, audio);
        if (status == paNoError) return NULL;
        if (!device->pcm[0]) return Pa_GetErrorText(status);
    }
    const char *cause = alsa_cannot_open(device->pcm, device->is_input);
    if (cause) return cause;
    PaError status = alsa_open_by_name(device->pcm, side, open_stream, audio);
    return status == paNoError ? NULL : Pa_GetErrorText(status);
}

static bool open_through_portaudio(Audio *audio, Error *error) {
    log_hush();
    const char *cause = open_or_give_cause(audio);
    log_unhush();
    if (cause) return error_set(error, "%s", cause);
    audio->latency_s = Pa_GetStreamInfo(audio->stream)->outputLatency;
    return true;
}

Audio *audio_open(const AudioDevice *device, const AudioDesc *desc, Error *error) {
    Audio *audio = memory_alloc(sizeof *audio);
    *audio =
        (Audio){.desc = *desc, .device = *device, .rate_hz = desc->rate_hz, .channels = device->channels > 1 ? 2 : 1};
    if (audio->rate_hz == 0) audio->rate_hz = device->rate_hz > 0 ? device->rate_hz : USUAL_RATE_HZ;
    audio->desc.rate_hz = audio->rate_hz;
    if (device->pulse_name[0]) audio->pulse = pulse_stream_open(device, &audio->desc, error);
    if (device->pulse_name[0] ? audio->pulse != NULL : open_through_portaudio(audio, error)) return audio;
    error_prefix(error, "cannot open '%s': ", device->name);
    free(audio);
    return NULL;
}

bool audio_start(Audio *audio, Error *error) {
    if (audio->pulse) pulse_stream_start(audio->pulse);
    PaError status = audio->pulse ? paNoError : Pa_StartStream(audio->stream);
    return status == paNoError ||
           error_set(error, "cannot start '%s': %s", audio->device.name, Pa_GetErrorText(status));
}

void audio_stop(Audio *audio) {
    if (!audio->pulse) Pa_StopStream(audio->stream);
}

void audio_close(Audio *audio) {
    if (!audio) return;
    log_hush();
    if (audio->pulse)
        pulse_stream_close(audio->pulse);
    else
        Pa_CloseStream(audio->stream);
    log_unhush();
    free(audio);
}

double audio_rate_hz(const Audio *audio) {
    return audio->rate_hz;
}

const AudioDevice *audio_device(const Audio *audio) {
    return &audio->device;
}
