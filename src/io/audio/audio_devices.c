#include "io/audio/audio_devices.h"

#include "base/clock.h"
#include "base/file.h"
#include "base/log.h"
#include "base/memory.h"
#include "base/suggest.h"
#include "io/audio/jack_watch.h"
#include "io/audio/pulse_server.h"
#include "platform/alsa.h"
#include "platform/optional_function.h"
#include "platform/stderr_filter.h"

#include <portaudio.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

typedef enum { RANK_DEFAULT, RANK_JACK_DEFAULT, RANK_SERVER, RANK_OTHER, RANK_COUNT } Rank;

/* When a device fails while PortAudio 19.6 polls it, as PipeWire's does when the server stops, PortAudio's thread may
 * print one complaint for ever with cancellation turned off, and closing the stream then hangs. So each complaint of
 * a long run pauses the thread, and lets it be cancelled. A pause after a single one would give other threads time to
 * overwrite PortAudio's error code. */
static void pause_if_complaining_for_ever(void) {
    enum { LONG_RUN = 200 };
    static const double RUN_GAP_S = 0.1;
    static _Thread_local double last_s;
    static _Thread_local int run_length;
    double now_s = clock_now_s();
    if (now_s - last_s > RUN_GAP_S) run_length = 0;
    last_s = now_s;
    if (run_length < LONG_RUN) {
        run_length++;
        return;
    }
    int state;
    pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, &state);
    clock_sleep_s(0.0005);
    pthread_setcancelstate(state, NULL);
}

static bool is_worth_showing(const char *line) {
    bool is_from_portaudio = text_starts_with(line, "Expression '");
    if (is_from_portaudio) pause_if_complaining_for_ever();
    return !is_from_portaudio && !text_starts_with(line, "ALSA lib ");
}

void audio_devices_prepare(void) {
    stderr_filter_install(is_worth_showing);
    /* ALSA's plug-ins for the two servers would call every program "ALSA". What the user has set is left alone. */
    if (!getenv("PULSE_PROP") && !getenv("PULSE_PROP_application.name"))
        setenv("PULSE_PROP_OVERRIDE", "application.name=nacci application.id=nacci media.name=nacci", 0);
    setenv("PIPEWIRE_ALSA", "{ application.name=nacci node.name=nacci node.description=nacci media.name=nacci }", 0);
}

bool audio_devices_open(Error *error) {
    jack_watch_connect();
    /* PortAudio has this only where it was built with JACK. */
    PaError (*set_jack_name)(const char *) = (PaError(*)(const char *))optional_function("PaJack_SetClientName");
    /* Under JACK's own server the ports keep the name that users' connection scripts know. */
    if (set_jack_name && jack_watch_is_pipewire()) set_jack_name("nacci");
    log_hush();
    PaError status = Pa_Initialize();
    log_unhush();
    return status == paNoError || error_set(error, "PortAudio does not start: %s", Pa_GetErrorText(status));
}

void audio_devices_close(void) {
    log_hush();
    Pa_Terminate();
    log_unhush();
}

/* PortAudio names a card "NAME (hw:1,0)". Its number may change when it is plugged in again, but its id does not. */
static void find_pcm(AudioDevice *device) {
    const char *mark = strrchr(device->name, '('), *numbers = mark ? strstr(mark, "hw:") : NULL;
    if (!numbers) {
        text_copy(device->pcm, sizeof device->pcm, device->name);
        return;
    }
    char *comma;
    long card = strtol(numbers + strlen("hw:"), &comma, 10), number = *comma == ',' ? strtol(comma + 1, NULL, 10) : 0;
    alsa_lasting_name(card, number, device->pcm, sizeof device->pcm);
}

/* When ALSA's default cannot be opened, PortAudio calls the first card the default, which is often an HDMI socket. */
static Rank rank_of(PaDeviceIndex index, bool is_input) {
    const PaDeviceInfo *info = Pa_GetDeviceInfo(index);
    const PaHostApiInfo *system = Pa_GetHostApiInfo(info->hostApi);
    bool is_first_choice = index == (is_input ? system->defaultInputDevice : system->defaultOutputDevice);
    if (system->type == paJACK) return is_first_choice ? RANK_JACK_DEFAULT : RANK_OTHER;
    if (system->type != paALSA)
        return is_first_choice && info->hostApi == Pa_GetDefaultHostApi() ? RANK_DEFAULT : RANK_OTHER;
    if (strcmp(info->name, "default") == 0) return RANK_DEFAULT;
    return strcmp(info->name, "pipewire") == 0 || strcmp(info->name, "pulse") == 0 ? RANK_SERVER : RANK_OTHER;
}

static int channels_of(PaDeviceIndex index, bool is_input) {
    const PaDeviceInfo *info = Pa_GetDeviceInfo(index);
    return is_input ? info->maxInputChannels : info->maxOutputChannels;
}

static AudioDevice device_at(PaDeviceIndex index, bool is_input) {
    const PaDeviceInfo *info = Pa_GetDeviceInfo(index);
    const PaHostApiInfo *system = Pa_GetHostApiInfo(info->hostApi);
    AudioDevice device = {.channels = channels_of(index, is_input),
                          .rate_hz = info->defaultSampleRate,
                          .is_input = is_input,
                          .is_jack = system->type == paJACK};
    text_copy(device.name, sizeof device.name, info->name);
    text_copy(device.system, sizeof device.system, system->name);
    if (system->type == paALSA) find_pcm(&device);
    return device;
}

void audio_devices_list(bool is_input, AudioDevices *devices) {
    devices->count = 0;
    for (Rank rank = 0; rank < RANK_COUNT; rank++) {
        for (PaDeviceIndex index = 0; index < Pa_GetDeviceCount() && devices->count < AUDIO_DEVICE_MAX; index++) {
            if (channels_of(index, is_input) == 0 || rank_of(index, is_input) != rank) continue;
            AudioDevice device = device_at(index, is_input);
            device.is_default = devices->count == 0 && rank <= RANK_JACK_DEFAULT;
            if (!device.is_jack || !jack_watch_is_lost()) devices->at[devices->count++] = device;
        }
    }
}

const AudioDevice *audio_devices_find(const AudioDevices *devices, const char *name, Error *error) {
    Suggestion nearest = suggestion_for(name);
    const AudioDevice *partial = NULL;
    for (const AudioDevice *device = devices->at; device < devices->at + devices->count; device++) {
        suggestion_offer(&nearest, device->name);
        if (nearest.distance == 0) return device;
        if (!partial && (text_contains(device->name, name) || text_contains(device->description, name)))
            partial = device;
    }
    if (partial) return partial;
    if (text_equals(name, SYSTEM_SOUND))
        error_set(error, "the computer's own sound needs PulseAudio, or PipeWire with pipewire-pulse; neither answers");
    else if (nearest.best[0])
        error_set(error, "no audio device named '%s'; the nearest is '%s'", name, nearest.best);
    else
        error_set(error, "no audio device named '%s', and no other was found", name);
    return NULL;
}

AudioDevice audio_default_device(bool is_input) {
    return (AudioDevice){
        .name = "default", .system = "ALSA", .pcm = "default", .channels = 2, .is_default = true, .is_input = is_input};
}

int audio_device_index(const AudioDevice *device) {
    for (PaDeviceIndex index = 0; index < Pa_GetDeviceCount(); index++) {
        if (channels_of(index, device->is_input) == 0) continue;
        AudioDevice listed = device_at(index, device->is_input);
        if (strcmp(listed.name, device->name) == 0 && strcmp(listed.pcm, device->pcm) == 0) return index;
    }
    return -1;
}

bool audio_visit_devices(void (*visit)(const AudioDevice *device, void *context), void *context, Error *error) {
    if (!audio_devices_open(error)) return false;
    AudioDevices *devices = memory_alloc(sizeof *devices);
    for (int is_input = 0; is_input < 2; is_input++) {
        audio_devices_list(is_input, devices);
        pulse_add_devices(is_input, devices);
        for (int i = 0; i < devices->count; i++) visit(&devices->at[i], context);
    }
    free(devices);
    audio_devices_close();
    return true;
}
