/* One stereo stream to or from a device that pulse_add_devices has listed. [one thread at a time] */
#pragma once

#include "io/audio/audio_desc.h"
#include "io/audio/audio_devices.h"

typedef struct PulseStream PulseStream;

/* `desc` must name a rate. Its callback is first called after pulse_stream_start. */
PulseStream *pulse_stream_open(const AudioDevice *device, const AudioDesc *desc, Error *error);
void pulse_stream_start(PulseStream *stream);
void pulse_stream_close(PulseStream *stream);
