#include "io/audio.h"

#include "base/log.h"
#include "base/memory.h"
#include "base/suggest.h"
#include "base/text.h"
#include "io/jack_watch.h"

#include <math.h>
#include <portaudio.h>
#include <stdlib.h>

/* The music is sequenced and the picture waits for it, so a deep buffer costs only knob response. It is what rides out
 * a software rasteriser that has every core busy. */
static const double WANTED_LATENCY_S = 0.08, WANTED_INPUT_LATENCY_S = 0.02;

struct Audio {
    AudioDesc desc;
    PaStream *stream;
    double rate_hz, latency_s;
    int channels;
    char name[256];
};

/* ALSA and JACK print a hundred lines while PortAudio looks for devices. */
static bool initialise(Error *error) {
    jack_watch_connect();
    log_hush();
    PaError status = Pa_Initialize();
    log_unhush();
    return status == paNoError || error_set(error, "PortAudio does not start: %s", Pa_GetErrorText(status));
}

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

static int on_buffer(const void *in, void *out, unsigned long frames, const PaStreamCallbackTimeInfo *time,
                     PaStreamCallbackFlags flags, void *context) {
    const Audio *audio = context;
    double latency_s = time->outputBufferDacTime - time->currentTime;
    if (!(latency_s > 0 && latency_s < 2)) latency_s = audio->latency_s; /* some systems give no times */
    if (audio->desc.listen)
        audio->desc.listen(in, (int)frames, audio->channels, audio->rate_hz, audio->desc.context);
    else if (audio->channels == 2)
        audio->desc.play(out, (int)frames, latency_s, flags & paOutputUnderflow, audio->desc.context);
    else
        fill_mono(audio, out, (int)frames, latency_s, flags & paOutputUnderflow);
    return paContinue;
}

static int channels_of(PaDeviceIndex device, bool is_input) {
    const PaDeviceInfo *info = Pa_GetDeviceInfo(device);
    return !info ? 0 : is_input ? info->maxInputChannels : info->maxOutputChannels;
}

static PaDeviceIndex default_device(bool is_input) {
    return is_input ? Pa_GetDefaultInputDevice() : Pa_GetDefaultOutputDevice();
}

static bool open_device(Audio *audio, PaDeviceIndex device, Error *error) {
    const PaDeviceInfo *info = Pa_GetDeviceInfo(device);
    bool is_input = audio->desc.listen != NULL;
    audio->channels = channels_of(device, is_input) > 1 ? 2 : 1;
    audio->rate_hz = audio->desc.rate_hz > 0 ? audio->desc.rate_hz : info->defaultSampleRate;
    PaStreamParameters side = {.device = device,
                               .channelCount = audio->channels,
                               .sampleFormat = paFloat32,
                               .suggestedLatency = is_input ? fmax(info->defaultLowInputLatency, WANTED_INPUT_LATENCY_S)
                                                            : fmax(info->defaultLowOutputLatency, WANTED_LATENCY_S)};
    log_hush();
    PaError status = Pa_OpenStream(&audio->stream, is_input ? &side : NULL, is_input ? NULL : &side, audio->rate_hz,
                                   paFramesPerBufferUnspecified, paNoFlag, on_buffer, audio);
    log_unhush();
    if (status != paNoError) return error_set(error, "cannot open '%s': %s", info->name, Pa_GetErrorText(status));
    audio->latency_s = Pa_GetStreamInfo(audio->stream)->outputLatency;
    text_copy(audio->name, sizeof audio->name, info->name);
    return true;
}

static bool suits(const Audio *audio, PaDeviceIndex device) {
    return channels_of(device, audio->desc.listen != NULL) > 0;
}

static bool open_any(Audio *audio, Error *error) {
    error_set(error, "no sound card or sound server was found");
    PaDeviceIndex usual = default_device(audio->desc.listen != NULL);
    if (suits(audio, usual) && open_device(audio, usual, error)) return true;
    /* From the end, where the sound servers stand after the raw cards. */
    for (PaDeviceIndex device = Pa_GetDeviceCount() - 1; device >= 0; device--)
        if (suits(audio, device) && open_device(audio, device, error)) return true;
    return false;
}

static bool open_named(Audio *audio, const char *name, Error *error) {
    Suggestion nearest = suggestion_for(name);
    PaDeviceIndex partial = paNoDevice;
    for (PaDeviceIndex device = 0; device < Pa_GetDeviceCount(); device++) {
        if (!suits(audio, device)) continue;
        suggestion_offer(&nearest, Pa_GetDeviceInfo(device)->name);
        if (nearest.distance == 0) return open_device(audio, device, error);
        if (partial == paNoDevice && text_contains(Pa_GetDeviceInfo(device)->name, name)) partial = device;
    }
    if (partial != paNoDevice) return open_device(audio, partial, error);
    if (text_equals(name, "default")) return open_any(audio, error);
    if (!nearest.best[0]) return error_set(error, "no audio device named '%s', and no other was found", name);
    return error_set(error, "no audio device named '%s'; the nearest is '%s'", name, nearest.best);
}

Audio *audio_open(const AudioDesc *desc, Error *error) {
    if (!initialise(error)) return NULL;
    Audio *audio = memory_alloc(sizeof *audio);
    audio->desc = *desc;
    if (desc->device ? open_named(audio, desc->device, error) : open_any(audio, error)) return audio;
    Pa_Terminate();
    free(audio);
    return NULL;
}

bool audio_start(Audio *audio, Error *error) {
    PaError status = Pa_StartStream(audio->stream);
    return status == paNoError || error_set(error, "cannot start '%s': %s", audio->name, Pa_GetErrorText(status));
}

void audio_stop(Audio *audio) {
    Pa_StopStream(audio->stream);
}

void audio_close(Audio *audio) {
    if (!audio) return;
    log_hush();
    Pa_CloseStream(audio->stream);
    Pa_Terminate();
    log_unhush();
    free(audio);
}

double audio_rate_hz(const Audio *audio) {
    return audio->rate_hz;
}

const char *audio_device_name(const Audio *audio) {
    return audio->name;
}

bool audio_visit_devices(void (*visit)(const AudioDevice *device, void *context), void *context, Error *error) {
    if (!initialise(error)) return false;
    for (int is_input = 0; is_input < 2; is_input++) {
        for (PaDeviceIndex device = 0; device < Pa_GetDeviceCount(); device++) {
            const PaDeviceInfo *info = Pa_GetDeviceInfo(device);
            if (channels_of(device, is_input) > 0)
                visit(&(AudioDevice){info->name, Pa_GetHostApiInfo(info->hostApi)->name, channels_of(device, is_input),
                                     info->defaultSampleRate, device == default_device(is_input), is_input},
                      context);
        }
    }
    Pa_Terminate();
    return true;
}
