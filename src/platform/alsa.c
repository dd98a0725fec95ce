#include "platform/alsa.h"

#include <stdio.h>

void alsa_lasting_name(long card, long device, char *name, size_t size) {
    char path[64], id[64];
    snprintf(path, sizeof path, "/proc/asound/card%ld/id", card);
    FILE *stream = fopen(path, "r");
    if (stream && fscanf(stream, "%63s", id) == 1)
        snprintf(name, size, "plughw:CARD=%s,DEV=%ld", id, device);
    else
        snprintf(name, size, "plughw:%ld,%ld", card, device);
    if (stream) fclose(stream);
}

#ifdef __linux__
#include <SDL_timer.h>
#include <alsa/asoundlib.h>
#include <pa_linux_alsa.h>

const char NO_MIDI_ADVICE[] = "load ALSA's sequencer with `sudo modprobe snd-seq`, or start JACK";

const char *alsa_cannot_open(const char *name, bool is_input) {
    enum { BUSY_TRIES = 100, BUSY_WAIT_MS = 10 };
    snd_pcm_t *pcm = NULL;
    int status = -EBUSY;
    for (int tries = 0; status == -EBUSY && tries < BUSY_TRIES; tries++) {
        if (tries > 0) SDL_Delay(BUSY_WAIT_MS);
        status =
            snd_pcm_open(&pcm, name, is_input ? SND_PCM_STREAM_CAPTURE : SND_PCM_STREAM_PLAYBACK, SND_PCM_NONBLOCK);
    }
    if (status < 0) return snd_strerror(status);
    snd_pcm_close(pcm);
    return NULL;
}

PaError alsa_open_by_name(const char *name, PaStreamParameters parameters, StreamOpener open, void *context) {
    PaAlsaStreamInfo by_name;
    PaAlsa_InitializeStreamInfo(&by_name);
    by_name.deviceString = name;
    parameters.device = paUseHostApiSpecificDeviceSpecification;
    parameters.hostApiSpecificStreamInfo = &by_name;
    return open(&parameters, context);
}
#else
const char NO_MIDI_ADVICE[] = "check that RtMidi was built for this system";

const char *alsa_cannot_open(const char *name, bool is_input) {
    (void)name, (void)is_input;
    return "this system has no ALSA";
}

PaError alsa_open_by_name(const char *name, PaStreamParameters parameters, StreamOpener open, void *context) {
    (void)name, (void)parameters, (void)open, (void)context;
    return paDeviceUnavailable;
}
#endif
