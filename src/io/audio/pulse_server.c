#include "io/audio/pulse_server.h"

#ifdef NACCI_HAS_PULSE
#include "base/clock.h"
#include "base/text.h"

#include <pulse/pulseaudio.h>

static const double PATIENCE_S = 2, POLL_S = 0.002;

bool pulse_wait(const PulseLink *link, double began_s) {
    pa_threaded_mainloop_unlock(link->loop);
    clock_sleep_s(POLL_S);
    pa_threaded_mainloop_lock(link->loop);
    return clock_now_s() < began_s + PATIENCE_S && PA_CONTEXT_IS_GOOD(pa_context_get_state(link->context));
}

bool pulse_connect(PulseLink *link, Error *error) {
    link->loop = pa_threaded_mainloop_new();
    if (!link->loop) return error_set(error, "PulseAudio's library does not start");
    link->context = pa_context_new(pa_threaded_mainloop_get_api(link->loop), "nacci");
    pa_threaded_mainloop_lock(link->loop);
    bool ok = pa_context_connect(link->context, NULL, PA_CONTEXT_NOAUTOSPAWN, NULL) == 0 &&
              pa_threaded_mainloop_start(link->loop) == 0;
    for (double began_s = clock_now_s(); ok && pa_context_get_state(link->context) != PA_CONTEXT_READY;)
        ok = pulse_wait(link, began_s);
    if (ok) return true;
    pulse_disconnect(link);
    return error_set(error, "no PulseAudio or PipeWire server answers");
}

void pulse_disconnect(PulseLink *link) {
    pa_context_disconnect(link->context);
    pa_context_unref(link->context);
    pa_threaded_mainloop_unlock(link->loop);
    pa_threaded_mainloop_stop(link->loop);
    pa_threaded_mainloop_free(link->loop);
}

typedef struct {
    AudioDevices *devices;
    AudioDevice common; /* what all of this server's devices share */
} Listing;

static AudioDevice *add_device(const Listing *listing, const char *name, const char *description,
                               const pa_sample_spec *format) {
    if (listing->devices->count == AUDIO_DEVICE_MAX) return NULL;
    AudioDevice *device = &listing->devices->at[listing->devices->count++];
    *device = listing->common;
    device->channels = format->channels;
    device->rate_hz = format->rate;
    text_copy(device->name, sizeof device->name, name);
    text_copy(device->pulse_name, sizeof device->pulse_name, name);
    text_copy(device->description, sizeof device->description, description ? description : "");
    return device;
}

static void on_server(pa_context *context, const pa_server_info *info, void *data) {
    (void)context;
    Listing *listing = data;
    if (!info) return;
    text_copy(listing->common.system, sizeof listing->common.system,
              text_contains(info->server_name, "PipeWire") ? "PipeWire" : "PulseAudio");
    AudioDevice *device = listing->common.is_input
                              ? add_device(listing, SYSTEM_SOUND, "What the computer is playing", &info->sample_spec)
                              : NULL;
    if (device) device->is_monitor = true;
}

static void on_source(pa_context *context, const pa_source_info *info, int is_last, void *listing) {
    (void)context;
    AudioDevice *device = is_last ? NULL : add_device(listing, info->name, info->description, &info->sample_spec);
    if (device) device->is_monitor = info->monitor_of_sink != PA_INVALID_INDEX;
}

static void on_sink(pa_context *context, const pa_sink_info *info, int is_last, void *listing) {
    (void)context;
    if (!is_last) add_device(listing, info->name, info->description, &info->sample_spec);
}

static void finish(const PulseLink *link, pa_operation *operation) {
    if (!operation) return;
    for (double began_s = clock_now_s(); pa_operation_get_state(operation) == PA_OPERATION_RUNNING;)
        if (!pulse_wait(link, began_s)) pa_operation_cancel(operation);
    pa_operation_unref(operation);
}

static void copy_default_sink(pa_context *context, const pa_server_info *info, void *name) {
    (void)context;
    if (info && info->default_sink_name) text_copy(name, AUDIO_NAME_BYTES, info->default_sink_name);
}

void pulse_find_default_sink(const PulseLink *link, char name[AUDIO_NAME_BYTES]) {
    finish(link, pa_context_get_server_info(link->context, copy_default_sink, name));
}

void pulse_add_devices(bool is_input, AudioDevices *devices) {
    PulseLink link = {0};
    if (!pulse_connect(&link, &(Error){""})) return;
    Listing listing = {devices, {.is_input = is_input}};
    finish(&link, pa_context_get_server_info(link.context, on_server, &listing));
    finish(&link, is_input ? pa_context_get_source_info_list(link.context, on_source, &listing)
                           : pa_context_get_sink_info_list(link.context, on_sink, &listing));
    pulse_disconnect(&link);
}
#else
void pulse_add_devices(bool is_input, AudioDevices *devices) {
    (void)is_input, (void)devices;
}
#endif
