#include "io/audio.h"

#include "base/log.h"
#include "base/memory.h"

#include <portaudio.h>
#include <stdlib.h>

#ifdef __linux__
#include <pa_linux_alsa.h>
#endif

enum { USUAL_RATE_HZ = 48000 };
static const double LONGEST_LATENCY_S = 2;

struct Audio {
    AudioDesc desc;
    AudioDevice device;
    PaStream *stream;
    double rate_hz, latency_s;
    int channels;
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

static int on_buffer(const void *in, void *out, unsigned long frames, const PaStreamCallbackTimeInfo *time,
                     PaStreamCallbackFlags flags, void *context) {
    const Audio *audio = context;
    double latency_s = time->outputBufferDacTime - time->currentTime;
    if (!is_believable(latency_s)) latency_s = audio->latency_s;
    if (!is_believable(latency_s)) latency_s = (double)frames / audio->rate_hz;
    if (audio->desc.listen)
        audio->desc.listen(in, (int)frames, audio->channels, audio->rate_hz, audio->desc.context);
    else if (audio->channels == 2)
        audio->desc.play(out, (int)frames, latency_s, flags & paOutputUnderflow, audio->desc.context);
    else
        fill_mono(audio, out, (int)frames, latency_s, flags & paOutputUnderflow);
    return paContinue;
}

static PaError open_stream(Audio *audio, const PaStreamParameters *side) {
    bool is_input = audio->device.is_input;
    return Pa_OpenStream(&audio->stream, is_input ? side : NULL, is_input ? NULL : side, audio->rate_hz,
                         paFramesPerBufferUnspecified, paNoFlag, on_buffer, audio);
}

/* A card that has come back may have another number or rate than the list says, so ALSA's own name is tried next. */
static PaError open_by_index_or_name(Audio *audio) {
    PaStreamParameters side = {.device = audio_device_index(&audio->device),
                               .channelCount = audio->channels,
                               .sampleFormat = paFloat32,
                               .suggestedLatency = audio->desc.latency_s};
    PaError status = side.device < 0 ? paDeviceUnavailable : open_stream(audio, &side);
#ifdef __linux__
    if (status == paNoError || !audio->device.pcm[0]) return status;
    PaAlsaStreamInfo by_name;
    PaAlsa_InitializeStreamInfo(&by_name);
    by_name.deviceString = audio->device.pcm;
    side.device = paUseHostApiSpecificDeviceSpecification;
    side.hostApiSpecificStreamInfo = &by_name;
    if (open_stream(audio, &side) == paNoError) return paNoError;
#endif
    return status;
}

Audio *audio_open(const AudioDevice *device, const AudioDesc *desc, Error *error) {
    Audio *audio = memory_alloc(sizeof *audio);
    *audio =
        (Audio){.desc = *desc, .device = *device, .rate_hz = desc->rate_hz, .channels = device->channels > 1 ? 2 : 1};
    if (audio->rate_hz == 0) audio->rate_hz = device->rate_hz > 0 ? device->rate_hz : USUAL_RATE_HZ;
    log_hush();
    PaError status = open_by_index_or_name(audio);
    log_unhush();
    if (status != paNoError) {
        error_set(error, "cannot open '%s': %s", device->name, Pa_GetErrorText(status));
        free(audio);
        return NULL;
    }
    audio->latency_s = Pa_GetStreamInfo(audio->stream)->outputLatency;
    return audio;
}

bool audio_start(Audio *audio, Error *error) {
    PaError status = Pa_StartStream(audio->stream);
    return status == paNoError ||
           error_set(error, "cannot start '%s': %s", audio->device.name, Pa_GetErrorText(status));
}

void audio_stop(Audio *audio) {
    Pa_StopStream(audio->stream);
}

void audio_close(Audio *audio) {
    if (!audio) return;
    log_hush();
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
