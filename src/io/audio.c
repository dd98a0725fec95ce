#include "io/audio.h"

#include "base/memory.h"
#include "base/suggest.h"
#include "base/text.h"

#include <fcntl.h>
#include <math.h>
#include <portaudio.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The music is sequenced and the picture waits for it, so a deep buffer costs only knob response. It is what rides out
 * a software rasteriser that has every core busy. */
static const double WANTED_LATENCY_S = 0.08;

struct Audio {
    PaStream *stream;
    AudioCallback callback;
    void *context;
    double rate_hz, latency_s;
    int channels;
    char name[256];
    atomic_llong underruns;
};

/* ALSA and JACK print a hundred lines while PortAudio looks for devices. Returns the real standard error. */
static int hush(void) {
    fflush(stderr);
    int real = dup(STDERR_FILENO), sink = open("/dev/null", O_WRONLY);
    if (real >= 0 && sink >= 0) dup2(sink, STDERR_FILENO);
    if (sink >= 0) close(sink);
    return real;
}

static void unhush(int real) {
    if (real < 0) return;
    dup2(real, STDERR_FILENO);
    close(real);
}

static bool initialise(Error *error) {
    int real = hush();
    PaError status = Pa_Initialize();
    unhush(real);
    return status == paNoError || error_set(error, "PortAudio does not start: %s", Pa_GetErrorText(status));
}

static void fill_mono(const Audio *audio, float *out, int frames, double latency_s) {
    enum { CHUNK = 256 };
    float stereo[CHUNK][2];
    for (int done = 0; done < frames; done += CHUNK) {
        int count = frames - done < CHUNK ? frames - done : CHUNK;
        audio->callback(&stereo[0][0], count, latency_s + done / audio->rate_hz, audio->context);
        for (int i = 0; i < count; i++) out[done + i] = 0.5F * (stereo[i][0] + stereo[i][1]);
    }
}

static int on_buffer(const void *in, void *out, unsigned long frames, const PaStreamCallbackTimeInfo *time,
                     PaStreamCallbackFlags flags, void *context) {
    (void)in;
    Audio *audio = context;
    if (flags & paOutputUnderflow) atomic_fetch_add(&audio->underruns, 1);
    double latency_s = time->outputBufferDacTime - time->currentTime;
    if (!(latency_s > 0 && latency_s < 2)) latency_s = audio->latency_s; /* some systems give no times */
    if (audio->channels == 2)
        audio->callback(out, (int)frames, latency_s, audio->context);
    else
        fill_mono(audio, out, (int)frames, latency_s);
    return paContinue;
}

static bool open_device(Audio *audio, PaDeviceIndex device, Error *error) {
    const PaDeviceInfo *info = Pa_GetDeviceInfo(device);
    audio->channels = info->maxOutputChannels > 1 ? 2 : 1;
    audio->rate_hz = info->defaultSampleRate;
    PaStreamParameters output = {.device = device,
                                 .channelCount = audio->channels,
                                 .sampleFormat = paFloat32,
                                 .suggestedLatency = fmax(info->defaultLowOutputLatency, WANTED_LATENCY_S)};
    int real = hush();
    PaError status = Pa_OpenStream(&audio->stream, NULL, &output, audio->rate_hz, paFramesPerBufferUnspecified,
                                   paNoFlag, on_buffer, audio);
    unhush(real);
    if (status != paNoError) return error_set(error, "cannot open '%s': %s", info->name, Pa_GetErrorText(status));
    audio->latency_s = Pa_GetStreamInfo(audio->stream)->outputLatency;
    text_copy(audio->name, sizeof audio->name, info->name);
    return true;
}

static bool can_play(PaDeviceIndex device) {
    return device != paNoDevice && Pa_GetDeviceInfo(device)->maxOutputChannels > 0;
}

static bool open_any(Audio *audio, Error *error) {
    error_set(error, "no sound card or sound server was found");
    if (can_play(Pa_GetDefaultOutputDevice()) && open_device(audio, Pa_GetDefaultOutputDevice(), error)) return true;
    /* From the end, where the sound servers stand after the raw cards. */
    for (PaDeviceIndex device = Pa_GetDeviceCount() - 1; device >= 0; device--)
        if (can_play(device) && open_device(audio, device, error)) return true;
    return false;
}

static bool contains(const char *name, const char *part) {
    for (; *name; name++)
        if (text_starts_with(name, part)) return true;
    return false;
}

static bool open_named(Audio *audio, const char *name, Error *error) {
    Suggestion nearest = suggestion_for(name);
    PaDeviceIndex partial = paNoDevice;
    for (PaDeviceIndex device = 0; device < Pa_GetDeviceCount(); device++) {
        if (!can_play(device)) continue;
        suggestion_offer(&nearest, Pa_GetDeviceInfo(device)->name);
        if (nearest.distance == 0) return open_device(audio, device, error);
        if (partial == paNoDevice && contains(Pa_GetDeviceInfo(device)->name, name)) partial = device;
    }
    if (partial != paNoDevice) return open_device(audio, partial, error);
    if (!nearest.best[0]) return error_set(error, "no audio device named '%s', and no other was found", name);
    return error_set(error, "no audio device named '%s'; the nearest is '%s'", name, nearest.best);
}

Audio *audio_open(const char *device, AudioCallback callback, void *context, Error *error) {
    if (!initialise(error)) return NULL;
    Audio *audio = memory_alloc(sizeof *audio);
    audio->callback = callback;
    audio->context = context;
    if (device ? open_named(audio, device, error) : open_any(audio, error)) return audio;
    Pa_Terminate();
    free(audio);
    return NULL;
}

bool audio_start(Audio *audio, Error *error) {
    PaError status = Pa_StartStream(audio->stream);
    return status == paNoError || error_set(error, "cannot start '%s': %s", audio->name, Pa_GetErrorText(status));
}

void audio_close(Audio *audio) {
    if (!audio) return;
    Pa_CloseStream(audio->stream);
    Pa_Terminate();
    free(audio);
}

double audio_rate_hz(const Audio *audio) {
    return audio->rate_hz;
}

const char *audio_device_name(const Audio *audio) {
    return audio->name;
}

int64_t audio_underruns(const Audio *audio) {
    return atomic_load(&audio->underruns);
}

bool audio_visit_devices(void (*visit)(const AudioDevice *device, void *context), void *context, Error *error) {
    if (!initialise(error)) return false;
    for (PaDeviceIndex device = 0; device < Pa_GetDeviceCount(); device++) {
        const PaDeviceInfo *info = Pa_GetDeviceInfo(device);
        if (can_play(device))
            visit(&(AudioDevice){info->name, Pa_GetHostApiInfo(info->hostApi)->name, info->maxOutputChannels,
                                 info->defaultSampleRate, device == Pa_GetDefaultOutputDevice()},
                  context);
    }
    Pa_Terminate();
    return true;
}
