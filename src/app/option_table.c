#include "app/option_table.h"

#include "base/memory.h"

#include <limits.h>

#define AT(field) offsetof(Options, field)

enum {
    PLAY = 1 << COMMAND_PLAY,
    RENDER = 1 << COMMAND_RENDER,
    BENCH = 1 << COMMAND_BENCH,
    SEQ = 1 << COMMAND_SEQ,
    CHECK = 1 << COMMAND_CHECK,
    LIST = 1 << COMMAND_LIST,
    DOCTOR = 1 << COMMAND_DOCTOR,
    ALL = PLAY | RENDER | BENCH | SEQ | CHECK | LIST | DOCTOR,
};

// clang-format off
const CommandRow COMMAND_TABLE[] = {
    {"play", "[PATCH|SHADER]", "Play in a window, with sound, MIDI, OSC and a control panel (the default command)", 0, 1},
    {"render", "PATCH -o FILE", "Write a still, frames, video, sound or MIDI; needs no display or sound card", 1, 1},
    {"bench", "PATCH", "Time the live picture with no window, and print JSON", 1, 1},
    {"seq", "SOURCE", "Print the voices' values, a line a step", 1, 1},
    {"check", "FILE...", "Report every problem in patches, shaders and event logs", 1, INT_MAX},
    {"list", "scenes|effects|patches|params|devices [PATCH]", "List what there is; params are those of PATCH", 1, 2},
    {"doctor", "", "Check graphics, sound, MIDI and the port, and say what to do about each problem", 0, 0},
};

const OptionRow OPTION_TABLE[] = {
    {"-o", "FILE", RENDER, OPTION_TEXT, AT(output),
     "NAME.png, .mp4, .mov, .webm, .wav, .flac or .mid; NAME%05d.png for frames; NAME%02d.wav for stems"},
    {"-o", "LAST.png", BENCH, OPTION_TEXT, AT(output), "Save the last frame"},
    {"--set", "/ADDRESS=VALUE", ALL & ~(SEQ | DOCTOR), OPTION_OVERRIDE, AT(overrides),
     "Set a value after the patch; repeatable"},
    {"--size", "WxH", PLAY, OPTION_SIZE, AT(size), "The window's size", "1280x720"},
    {"--size", "WxH", RENDER, OPTION_SIZE, AT(size), "The picture's size", "1280x720"},
    {"--size", "WxH", BENCH, OPTION_SIZE, AT(size), "The picture's size", "640x360"},
    {"--fullscreen", NULL, PLAY, OPTION_FLAG, AT(fullscreen), "Start in fullscreen"},
    {"--display", "N", PLAY, OPTION_WHOLE, AT(display), "The screen to open on, from 0", "0", {0, 255}},
    {"--no-video", NULL, PLAY, OPTION_FLAG, AT(no_video), "Open no window"},
    {"--no-audio", NULL, PLAY, OPTION_FLAG, AT(no_audio), "Open no sound device; the voices still move the picture"},
    {"--audio-device", "NAME", PLAY, OPTION_TEXT, AT(audio_device), "A name from `nacci list devices`, or part of one"},
    {"--buffer", "MS", PLAY, OPTION_NUMBER, AT(buffer_ms),
     "The sound's latency; without it, 20 with a GPU and otherwise 100, and more after underruns", NULL, {1, 500}},
    {"--audio-in", "NAME|FILE", PLAY, OPTION_TEXT, AT(audio_in), "Listen to this device, to `default`, or to a file"},
    {"--audio-in", "FILE", RENDER, OPTION_TEXT, AT(audio_in), "Take the signals under /audio from this sound file"},
    {"--midi-in", "NAME", PLAY, OPTION_WORDS, AT(midi_in), "Use only devices with this in their name; repeatable"},
    {"--midi-out", "NAME", PLAY, OPTION_WORDS, AT(midi_out), "Play the voices on such devices; repeatable"},
    {"--midi-feedback", "NAME", PLAY, OPTION_WORDS, AT(midi_feedback),
     "Move such devices' motor faders and lights with their knobs; repeatable"},
    {"--port", "N", PLAY | DOCTOR, OPTION_WHOLE, AT(port), "The port for OSC and the panel; 0 takes a free one", "7770",
     {0, 65535}},
    {"--listen", "ADDRESS", PLAY | DOCTOR, OPTION_TEXT, AT(listen), "Where to serve them; 0.0.0.0 is every network",
     "127.0.0.1"},
    {"--key", "TEXT|auto", PLAY, OPTION_TEXT, AT(key), "The panel, OSCQuery and the preview need this key; auto makes one"},
    {"--osc-from", "HOST", PLAY, OPTION_WORDS, AT(osc_from),
     "Obey OSC only from this machine and that host, or a network such as 10.0.0.0/24; repeatable"},
    {"--osc-out", "HOST:PORT", PLAY, OPTION_DESTINATION, AT(osc_out), "Send steps and signals there; repeatable"},
    {"--osc-echo", "HOST:PORT", PLAY, OPTION_DESTINATION, AT(osc_echo), "Send every knob's changes there; repeatable"},
    {"--follow", NULL, PLAY, OPTION_FLAG, AT(follow), "Play no voices, and move to another nacci's signals"},
    {"--duration", "SECONDS", PLAY, OPTION_NUMBER, AT(duration_s), "Fade out after this long", NULL, {1e-4, 1e9}},
    {"--record", "FILE.events", PLAY, OPTION_TEXT, AT(record), "Log the performance, for `render --events`"},
    {"--video-out", "FILE", PLAY, OPTION_TEXT, AT(video_out), "Send the picture to .mp4, .mov, .webm, /dev/videoN or pipewire"},
    {"--video-size", "WxH", PLAY, OPTION_SIZE, AT(video_size), "Its size; the default is that of --size"},
    {"--resume", NULL, PLAY, OPTION_FLAG, AT(resume), "Go on from where the last show was, in place of PATCH"},
    {"--stats", "FILE.json", PLAY, OPTION_TEXT, AT(stats), "Write frame, audio and OSC counts on exit"},
    {"--start", "SECONDS", RENDER, OPTION_NUMBER, AT(start_s), "Where in the piece to begin", "0", {0, 1e7}},
    {"--duration", "SECONDS", RENDER, OPTION_NUMBER, AT(duration_s), "Of sound, frames or video, unless the piece ends by itself", "30", {0, 1e6}},
    {"--fps", "N", RENDER, OPTION_NUMBER, AT(fps), "Frames a second", "30", {0.001, 1000}},
    {"--events", "FILE.events", RENDER, OPTION_TEXT, AT(events), "Replay this log"},
    {"--preroll", "SECONDS", RENDER, OPTION_NUMBER, AT(preroll_s), "Draw so long before --start, for feedback effects", "0",
     {0, 1e7}},
    {"--frames", "N", BENCH, OPTION_WHOLE, AT(frames), "How many to time", "60", {1, 1e6}},
    {"--voices", "N", SEQ, OPTION_WHOLE, AT(voices), "How many voices", "4", {1, VOICE_MAX}},
    {"--steps", "N", SEQ, OPTION_WHOLE, AT(steps), "How many lines", "32", {0, 1e13}},
    {"--from", "STEP", SEQ, OPTION_WHOLE, AT(from), "The first step to print", "0", {0, 1e13}},
    {"--delay", "STEPS", SEQ, OPTION_WHOLE, AT(delay), "From one voice's entry to the next's", "0", {0, 1e9}},
    {"--wrap", NULL, SEQ, OPTION_FLAG, AT(wrap), "The top voice's total feeds the first"},
    {"--json", NULL, LIST, OPTION_FLAG, AT(json), "Print JSON"},
    {"--help", NULL, ALL, OPTION_FLAG, AT(help), "Print this help"},
    {"-h", NULL, ALL, OPTION_FLAG, AT(help)},
    {"--version", NULL, ALL, OPTION_FLAG, AT(version), "Print the version"},
};
// clang-format on

const int OPTION_COUNT = COUNT_OF(OPTION_TABLE), COMMAND_COUNT = COUNT_OF(COMMAND_TABLE);
