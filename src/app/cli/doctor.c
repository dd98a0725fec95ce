#include "app/cli/commands.h"
#include "app/window/window.h"
#include "io/audio/audio_devices.h"
#include "io/midi/system.h"
#include "io/osc/udp.h"
#include "platform/alsa.h"
#include "render/gl/driver.h"
#include "render/gl/headless.h"
#include "sampled/font.h"
#include "sampled/sound_library.h"

#include <stdarg.h>
#include <string.h>
#include <unistd.h>

typedef enum { VERDICT_OK, VERDICT_NOTE, VERDICT_FAULT } Verdict;

/* Returns whether it was a fault. */
PRINTF_LIKE(3) static bool say(Verdict verdict, const char *topic, const char *format, ...) {
    static const char *const WORDS[] = {"ok", "note", "FAULT"};
    char line[2048];
    va_list arguments;
    va_start(arguments, format);
    text_format_line(line, sizeof line, format, arguments);
    va_end(arguments);
    printf("%-5s  %-9s %s\n", WORDS[verdict], topic, line);
    return verdict == VERDICT_FAULT;
}

static void describe_driver(const char *topic) {
    bool is_slow = driver_is_software();
    say(is_slow ? VERDICT_NOTE : VERDICT_OK, topic, "%s, OpenGL %s%s", driver_name(),
        (const char *)glGetString(GL_VERSION),
        is_slow ? "; this draws on the CPU, so the picture will be soft: install the driver for your graphics card"
                : "");
}

static bool check_rendering(void) {
    Headless context;
    Error error;
    if (!headless_open(&context, &error)) return say(VERDICT_FAULT, "render", "%s", error.message);
    describe_driver("render");
    headless_close(&context);
    return false;
}

static void check_window(void) {
    Window window;
    Error error;
    if (window_open(&window, &(WindowDesc){.size = {64, 64}, .is_hidden = true}, &error)) {
        describe_driver("window");
        for (int i = 0; i < SDL_GetNumVideoDisplays(); i++) {
            SDL_Rect bounds = {0};
            SDL_GetDisplayBounds(i, &bounds);
            say(VERDICT_OK, "screen", "%dx%d: --display %d", bounds.w, bounds.h, i);
        }
    } else {
        say(VERDICT_NOTE, "window", "%s", error.message);
    }
    window_close(&window);
}

static void say_audio_device(const AudioDevice *device, void *outputs) {
    *(int *)outputs += !device->is_input;
    say(VERDICT_OK, device->is_input ? "audio in" : "audio out", "%s (%s, %.0f Hz%s)", device->name, device->system,
        device->rate_hz, device->is_default ? ", default" : "");
}

static void check_audio(void) {
    int outputs = 0;
    Error error;
    if (!audio_visit_devices(say_audio_device, &outputs, &error))
        say(VERDICT_NOTE, "audio out", "%s; play with --no-audio", error.message);
    else if (outputs == 0)
        say(VERDICT_NOTE, "audio out",
            "none: start PipeWire, PulseAudio or JACK, and for the first two install libasound2-plugins");
}

static void say_midi_device(const MidiPort *port, const char *system, bool is_input, void *count) {
    ++*(int *)count;
    say(VERDICT_OK, is_input ? "MIDI in" : "MIDI out", "%s (%s)", port->name, system);
}

static void check_midi(void) {
    int count = 0;
    if (midi_visit_devices(say_midi_device, &count) == 0)
        say(VERDICT_NOTE, "MIDI", "no MIDI system answers: %s", NO_MIDI_ADVICE);
    else if (count == 0)
        say(VERDICT_OK, "MIDI", "no device; one that is plugged in while playing is used at once");
}

static bool check_port(const Options *options) {
    int port = (int)options->port;
    Error error;
    int socket = udp_listen(options->listen, &port, &error);
    udp_close(socket);
    if (socket < 0) return say(VERDICT_FAULT, "port", "%s", error.message);
    if (!tcp_port_is_free(options->listen, port))
        return say(VERDICT_FAULT, "port",
                   "TCP port %d is in use, so there would be no panel; choose another with --port", port);
    return say(VERDICT_OK, "port", "%d is free on %s, for OSC and the panel", port, options->listen);
}

static void check_ffmpeg(void) {
    Path folders = path_of(getenv("PATH") ? getenv("PATH") : "");
    char *rest = NULL;
    const char *folder = strtok_r(folders.chars, ":", &rest);
    while (folder && access(path_join(folder, "ffmpeg").chars, X_OK) != 0) folder = strtok_r(NULL, ":", &rest);
    if (folder)
        say(VERDICT_OK, "video", "%s", path_join(folder, "ffmpeg").chars);
    else
        say(VERDICT_NOTE, "video", "no ffmpeg: install it to write .mp4, .mov and .webm");
}

static void check_soundfont(const Library *library) {
    SoundPlace place;
    Error error;
    Font *font = NULL;
    if (sound_library_find(&(SoundQuery){library, SOUND_FONT, NULL, ""}, &place, &error))
        font = font_read(place.path.chars, &error);
    if (font)
        say(VERDICT_OK, "soundfont", "%s has %d presets; FluidSynth %s", place.path.chars, font->preset_count,
            font_library_version(&error));
    else
        say(VERDICT_NOTE, "soundfont", "%s", error.message);
    font_destroy(font);
}

int command_doctor(const Options *options, Catalogue *catalogue) {
    bool has_fault = check_rendering();
    check_window();
    check_audio();
    check_midi();
    has_fault |= check_port(options);
    check_ffmpeg();
    const Library *library = &catalogue->library;
    check_soundfont(library);
    say(VERDICT_OK, "library", "bundled files are in %s", library->bundled.chars);
    if (library->user.chars[0])
        say(VERDICT_OK, "library", "yours go in %s", library->user.chars);
    else
        say(VERDICT_NOTE, "library", "nothing can be saved: set HOME or XDG_DATA_HOME");
    return has_fault ? EXIT_FAILURE : EXIT_SUCCESS;
}
