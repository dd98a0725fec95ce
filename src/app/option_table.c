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
    ALL = PLAY | RENDER | BENCH | SEQ | CHECK | LIST,
};

// clang-format off
const CommandRow COMMAND_TABLE[] = {
    {"play", "[PATCH]", "Play in a window, with sound and OSC (the default command)", 0, 1},
    {"render", "PATCH -o FILE", "Write a still, frames, sound or MIDI; needs no display or sound card", 1, 1},
    {"bench", "PATCH", "Time the live picture with no window, and print JSON", 1, 1},
    {"seq", "SOURCE", "Print the voices' values, a line a step", 1, 1},
    {"check", "FILE...", "Report every problem in patches and shaders", 1, INT_MAX},
    {"list", "scenes|patches|params|devices [PATCH]", "List what there is; params are those of PATCH", 1, 2},
};

const OptionRow OPTION_TABLE[] = {
    {"-o", "FILE", RENDER, OPTION_TEXT, AT(output),
     "NAME.png, .wav, .flac or .mid; NAME%05d.png for frames; NAME%02d.wav for stems"},
    {"-o", "LAST.png", BENCH, OPTION_TEXT, AT(output), "Save the last frame"},
    {"--set", "/ADDRESS=VALUE", ALL & ~SEQ, OPTION_OVERRIDE, AT(overrides), "Set a value after the patch; repeatable"},
    {"--size", "WxH", PLAY, OPTION_SIZE, AT(size), "The window's size", "1280x720"},
    {"--size", "WxH", RENDER, OPTION_SIZE, AT(size), "The picture's size", "1280x720"},
    {"--size", "WxH", BENCH, OPTION_SIZE, AT(size), "The picture's size", "640x360"},
    {"--fullscreen", NULL, PLAY, OPTION_FLAG, AT(fullscreen), "Start in fullscreen"},
    {"--display", "N", PLAY, OPTION_WHOLE, AT(display), "The screen to open on, from 0", "0", {0, 255}},
    {"--no-video", NULL, PLAY, OPTION_FLAG, AT(no_video), "Open no window"},
    {"--no-audio", NULL, PLAY, OPTION_FLAG, AT(no_audio), "Open no sound device; the voices still move the picture"},
    {"--audio-device", "NAME", PLAY, OPTION_TEXT, AT(audio_device), "A name from `nacci list devices`, or part of one"},
    {"--port", "N", PLAY, OPTION_WHOLE, AT(port), "The UDP port for OSC; 0 takes a free one", "7770", {0, 65535}},
    {"--listen", "ADDRESS", PLAY, OPTION_TEXT, AT(listen), "Where to take OSC; 0.0.0.0 is every network", "127.0.0.1"},
    {"--osc-out", "HOST:PORT", PLAY, OPTION_DESTINATION, AT(osc_out), "Send steps and signals there; repeatable"},
    {"--follow", NULL, PLAY, OPTION_FLAG, AT(follow), "Play no voices, and move to another nacci's signals"},
    {"--duration", "SECONDS", PLAY, OPTION_NUMBER, AT(duration_s), "Fade out after this long", NULL, {1e-4, 1e9}},
    {"--stats", "FILE.json", PLAY, OPTION_TEXT, AT(stats), "Write frame, audio and OSC counts on exit"},
    {"--start", "SECONDS", RENDER, OPTION_NUMBER, AT(start_s), "Where in the piece to begin", "0", {0, 1e7}},
    {"--duration", "SECONDS", RENDER, OPTION_NUMBER, AT(duration_s), "Of sound or frames", "30", {0, 1e6}},
    {"--fps", "N", RENDER, OPTION_NUMBER, AT(fps), "Frames a second", "30", {0.001, 1000}},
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
