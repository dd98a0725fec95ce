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
#include <pa_linux_alsa.h>

const char NO_MIDI_ADVICE[] = "load ALSA's sequencer with `sudo modprobe snd-seq`, or start JACK";

bool alsa_open_by_name(const char *name, PaStreamParameters parameters, StreamOpener open, void *context) {
    PaAlsaStreamInfo by_name;
    PaAlsa_InitializeStreamInfo(&by_name);
    by_name.deviceString = name;
    parameters.device = paUseHostApiSpecificDeviceSpecification;
    parameters.hostApiSpecificStreamInfo = &by_name;
    return open(&parameters, context) == paNoError;
}
#else
const char NO_MIDI_ADVICE[] = "check that RtMidi was built for this system";

bool alsa_open_by_name(const char *name, PaStreamParameters parameters, StreamOpener open, void *context) {
    (void)name, (void)parameters, (void)open, (void)context;
    return false;
}
#endif
