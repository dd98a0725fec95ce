#include "io/audio/pulse_stream.h"

#include <stdlib.h>

#ifdef NACCI_HAS_PULSE
#include "base/clock.h"
#include "base/memory.h"
#include "base/text.h"
#include "io/audio/pulse_server.h"

#include <stdio.h>
#include <string.h>

#include <pulse/pulseaudio.h>

enum { CHANNELS = 2, FRAME_BYTES = CHANNELS * sizeof(float), CHUNK_FRAMES = 8192 };
static const double INPUT_PERIOD_S = 0.01;

struct PulseStream {
    AudioDesc desc;
    PulseLink link;
    pa_stream *stream;
    bool has_underrun;
    char heard_sink[AUDIO_NAME_BYTES]; /* For SYSTEM_SOUND, the default output when the stream was opened. */
    float chunk[CHANNELS * CHUNK_FRAMES];
};

static void let_run(pa_operation *operation) {
    if (operation) pa_operation_unref(operation);
}

static void on_readable(pa_stream *source, size_t bytes, void *context) {
    const PulseStream *stream = context;
    for (const void *in; pa_stream_peek(source, &in, &bytes) == 0 && bytes > 0; pa_stream_drop(source))
        if (in)
            stream->desc.listen(in, (int)(bytes / FRAME_BYTES), CHANNELS, stream->desc.rate_hz, false,
                                stream->desc.context);
}

static void on_writable(pa_stream *sink, size_t bytes, void *context) {
    PulseStream *stream = context;
    for (size_t left = bytes / FRAME_BYTES, frames; left > 0; left -= frames) {
        frames = left < CHUNK_FRAMES ? left : CHUNK_FRAMES;
        pa_usec_t latency_us = 0;
        int is_negative = 0;
        bool is_known = pa_stream_get_latency(sink, &latency_us, &is_negative) == 0 && !is_negative;
        stream->desc.play(stream->chunk, (int)frames, is_known ? 1e-6 * (double)latency_us : stream->desc.latency_s,
                          stream->has_underrun, stream->desc.context);
        stream->has_underrun = false;
        pa_stream_write(sink, stream->chunk, frames * FRAME_BYTES, NULL, 0, PA_SEEK_RELATIVE);
    }
}

static void on_underrun(pa_stream *sink, void *context) {
    (void)sink;
    ((PulseStream *)context)->has_underrun = true;
}

/* If its device goes, the server must not move the stream to another, such as a laptop's own microphone. */
static bool connect_stream(PulseStream *stream, const AudioDevice *device) {
    pa_sample_spec format = {PA_SAMPLE_FLOAT32NE, (uint32_t)stream->desc.rate_hz, CHANNELS};
    stream->stream = pa_stream_new(stream->link.context, "nacci", &format, NULL);
    if (!stream->stream) return false;
    pa_buffer_attr buffer = {.maxlength = UINT32_MAX,
                             .prebuf = UINT32_MAX,
                             .minreq = UINT32_MAX,
                             .tlength = (uint32_t)(stream->desc.latency_s * format.rate) * FRAME_BYTES,
                             .fragsize = (uint32_t)(INPUT_PERIOD_S * format.rate) * FRAME_BYTES};
    pa_stream_flags_t flags = PA_STREAM_START_CORKED | PA_STREAM_ADJUST_LATENCY | PA_STREAM_AUTO_TIMING_UPDATE |
                              PA_STREAM_INTERPOLATE_TIMING | PA_STREAM_DONT_MOVE;
    bool ok = (device->is_input
                   ? pa_stream_connect_record(stream->stream, device->pulse_name, &buffer, flags)
                   : pa_stream_connect_playback(stream->stream, device->pulse_name, &buffer, flags, NULL, NULL)) == 0;
    for (double began_s = clock_now_s(); ok && pa_stream_get_state(stream->stream) == PA_STREAM_CREATING;)
        ok = pulse_wait(&stream->link, began_s);
    return ok && pa_stream_get_state(stream->stream) == PA_STREAM_READY;
}

/* The stream then falls silent, so its owner opens it again, on the new default. */
static void end_if_default_changed(pa_context *context, const pa_server_info *info, void *data) {
    (void)context;
    const PulseStream *stream = data;
    if (info && info->default_sink_name && strcmp(info->default_sink_name, stream->heard_sink) != 0)
        pa_stream_set_read_callback(stream->stream, NULL, NULL);
}

static void on_server_change(pa_context *context, pa_subscription_event_type_t event, uint32_t index, void *stream) {
    (void)event, (void)index;
    let_run(pa_context_get_server_info(context, end_if_default_changed, stream));
}

static void close_locked(PulseStream *stream) {
    if (stream->stream) pa_stream_unref(stream->stream);
    pulse_disconnect(&stream->link);
    free(stream);
}

PulseStream *pulse_stream_open(const AudioDevice *device, const AudioDesc *desc, Error *error) {
    PulseStream *stream = memory_alloc(sizeof *stream);
    stream->desc = *desc;
    if (!pulse_connect(&stream->link, error)) {
        free(stream);
        return NULL;
    }
    AudioDevice chosen = *device;
    if (chosen.is_monitor && text_equals(chosen.name, SYSTEM_SOUND)) {
        /* PipeWire 0.3.65 does not know @DEFAULT_MONITOR@. */
        pulse_find_default_sink(&stream->link, stream->heard_sink);
        snprintf(chosen.pulse_name, sizeof chosen.pulse_name, "%.*s.monitor", AUDIO_NAME_BYTES - (int)sizeof ".monitor",
                 stream->heard_sink);
    }
    if (!connect_stream(stream, &chosen)) {
        error_set(error, "%s", pa_strerror(pa_context_errno(stream->link.context)));
        close_locked(stream);
        return NULL;
    }
    pa_threaded_mainloop_unlock(stream->link.loop);
    return stream;
}

void pulse_stream_start(PulseStream *stream) {
    pa_threaded_mainloop_lock(stream->link.loop);
    if (stream->desc.listen) {
        pa_stream_set_read_callback(stream->stream, on_readable, stream);
    } else if (pa_stream_get_state(stream->stream) == PA_STREAM_READY) {
        pa_stream_set_write_callback(stream->stream, on_writable, stream);
        pa_stream_set_underflow_callback(stream->stream, on_underrun, stream);
        on_writable(stream->stream, pa_stream_writable_size(stream->stream), stream);
    }
    if (stream->heard_sink[0]) {
        pa_context_set_subscribe_callback(stream->link.context, on_server_change, stream);
        let_run(pa_context_subscribe(stream->link.context, PA_SUBSCRIPTION_MASK_SERVER, NULL, NULL));
    }
    let_run(pa_stream_cork(stream->stream, false, NULL, NULL));
    pa_threaded_mainloop_unlock(stream->link.loop);
}

void pulse_stream_close(PulseStream *stream) {
    pa_threaded_mainloop_lock(stream->link.loop);
    close_locked(stream);
}
#else
PulseStream *pulse_stream_open(const AudioDevice *device, const AudioDesc *desc, Error *error) {
    (void)device, (void)desc;
    error_set(error, "this nacci was built without PulseAudio's library");
    return NULL;
}

void pulse_stream_start(PulseStream *stream) {
    (void)stream;
}

void pulse_stream_close(PulseStream *stream) {
    free(stream);
}
#endif
