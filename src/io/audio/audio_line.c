#include "io/audio/audio_line.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/maths.h"
#include "base/memory.h"
#include "base/text.h"
#include "io/audio/jack_watch.h"
#include "io/audio/pulse_server.h"

#include <stdlib.h>

static const double STALL_S = 0.5, FIRST_CALLBACK_PATIENCE_S = 3, RETRY_INTERVAL_S = 1;
/* A device that has only paused, as a busy one does, is left this much longer before it is closed. */
static const double GIVE_UP_S = 1;
/* A search opens every card, and a sound server that is starting again would then find its own busy. */
static const double FIRST_SEARCH_S = 5, SEARCH_INTERVAL_S = 2;
/* PulseAudio may run dry while its buffer is first filled, which would break the first note. */
static const double LEAD_IN_S = 0.08;

static const double LEAST_GROWN_LATENCY_S = 0.01, LARGEST_GROWN_LATENCY_S = 0.32;
static const double LONGEST_SERVER_PERIOD_S = 0.05;

typedef struct {
    int count;
    double within_s;
} XrunLimit;

/* A larger buffer costs a gap in the sound, so one underrun is not enough. They come all the time when a sound
 * server's own period is longer than the buffer. */
static const XrunLimit REPEATED = {2, 30}, UNWORKABLE = {6, 3};

static bool wants_default(const AudioLine *line) {
    return !line->name || text_equals(line->name, "default");
}

static bool open_first_that_opens(AudioLine *line, const AudioDevices *devices, Error *error) {
    error_set(error, "no sound card or sound server was found");
    for (int i = 0; i < devices->count && !line->audio; i++)
        line->audio = audio_open(&devices->at[i], &line->desc, error);
    /* With no other default, JACK counts as the device to stay on, since a user who runs it would not want to be moved
     * off it. */
    bool is_home = line->audio && audio_device(line->audio)->is_default;
    line->home = is_home ? *audio_device(line->audio) : audio_default_device(line->is_input);
    line->is_standing_in = line->audio && !is_home;
    return line->audio != NULL;
}

/* The sound server is asked only for a name that PortAudio lacks. */
static bool open_named(AudioLine *line, AudioDevices *devices, Error *error) {
    if (!audio_devices_find(devices, line->name, error)) pulse_add_devices(line->is_input, devices);
    const AudioDevice *device = audio_devices_find(devices, line->name, error);
    if (!device) return false;
    line->home = *device;
    line->audio = audio_open(device, &line->desc, error);
    return line->audio != NULL;
}

bool audio_line_open(AudioLine *line, Error *error) {
    AudioDevices *devices = memory_alloc(sizeof *devices);
    audio_devices_list(line->is_input, devices);
    bool is_open = wants_default(line) ? open_first_that_opens(line, devices, error) : open_named(line, devices, error);
    free(devices);
    return is_open;
}

bool audio_line_start(AudioLine *line) {
    line->desc.is_mid_show = true;
    line->retry_s = clock_now_s() + RETRY_INTERVAL_S;
    if (!line->audio) return false;
    line->stalls_at_s = clock_now_s() + FIRST_CALLBACK_PATIENCE_S;
    line->silent_frames = line->is_input ? 0 : (int)(LEAD_IN_S * audio_rate_hz(line->audio));
    if (audio_start(line->audio, &(Error){""})) return true;
    audio_line_close(line);
    return false;
}

void audio_line_close(AudioLine *line) {
    if (!line->audio) return;
    if (!audio_device(line->audio)->is_jack || !jack_watch_is_lost()) {
        if (clock_now_s() < line->called_s + STALL_S / 2) audio_stop(line->audio);
        audio_close(line->audio);
    }
    line->audio = NULL;
    line->is_standing_in = false;
    line->called_s = line->stalls_at_s = 0;
    line->lost_s = clock_now_s();
}

static void restart(AudioLine *line) {
    AudioDevice device = *audio_device(line->audio);
    bool was_standing_in = line->is_standing_in;
    audio_line_close(line);
    line->audio = audio_open(&device, &line->desc, &(Error){""});
    line->is_standing_in = was_standing_in && line->audio;
    audio_line_start(line);
}

bool audio_line_grow(AudioLine *line) {
    int added = atomic_exchange(&line->xruns, 0);
    if (added == 0) return false;
    XrunLimit limit = line->is_latency_fixed ? UNWORKABLE : REPEATED;
    if (line->recent_xruns == 0 || clock_now_s() - line->first_xrun_s > limit.within_s) {
        line->recent_xruns = 0;
        line->first_xrun_s = clock_now_s();
    }
    line->recent_xruns += added;
    if (line->recent_xruns < limit.count || !line->audio || audio_device(line->audio)->is_jack ||
        line->desc.latency_s >= LARGEST_GROWN_LATENCY_S)
        return false;
    line->desc.latency_s = clamp(2 * line->desc.latency_s, LEAST_GROWN_LATENCY_S, LARGEST_GROWN_LATENCY_S);
    restart(line);
    line->recent_xruns = 0;
    line->xruns = 0;
    return true;
}

static void try_home(AudioLine *line) {
    line->retry_s = clock_now_s() + RETRY_INTERVAL_S;
    if (line->home.is_jack && jack_watch_is_lost()) {
        if (!wants_default(line)) return;
        line->home = audio_default_device(line->is_input);
    }
    Audio *audio = audio_open(&line->home, &line->desc, &(Error){""});
    if (!audio) return;
    if (line->is_standing_in) log_line("the default sound device is back");
    audio_line_close(line);
    line->audio = audio;
    audio_line_start(line);
}

void audio_line_recover(AudioLine *line) {
    if (line->audio && clock_now_s() > line->stalls_at_s + GIVE_UP_S) {
        /* A device that opens and then never gets going may need a longer buffer. */
        if (line->called_s == 0 && line->desc.latency_s < LONGEST_SERVER_PERIOD_S) line->desc.latency_s *= 2;
        audio_line_close(line);
    }
    if ((!line->audio || line->is_standing_in) && clock_now_s() > line->retry_s) try_home(line);
}

bool audio_line_wants_search(AudioLine *line) {
    double now_s = clock_now_s();
    if (line->audio || now_s < line->lost_s + FIRST_SEARCH_S || now_s < line->search_s) return false;
    line->search_s = now_s + SEARCH_INTERVAL_S;
    return true;
}

bool audio_line_note_callback(AudioLine *line, int frames, bool has_xrun) {
    double now_s = clock_now_s();
    line->xruns += has_xrun;
    line->stalls_at_s = now_s + STALL_S;
    if (line->silent_frames > 0) {
        line->silent_frames -= frames;
        return false;
    }
    line->called_s = now_s;
    return true;
}

bool audio_line_is_running(const AudioLine *line) {
    double called_s = line->called_s;
    return called_s > 0 && clock_now_s() < called_s + STALL_S;
}
