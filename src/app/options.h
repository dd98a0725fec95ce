/* The command line. One table row an option: parsing and --help both come from it. */
#pragma once

#include "image/image.h"
#include "io/osc/destinations.h"
#include "patch/read.h"

enum { EXIT_USAGE = 2 };

typedef enum {
    COMMAND_PLAY,
    COMMAND_RENDER,
    COMMAND_BENCH,
    COMMAND_SEQ,
    COMMAND_CHECK,
    COMMAND_LIST,
    COMMAND_DOCTOR
} Command;

typedef struct {
    const char **at;
    int count;
} Words;

/* What was not given is zero or NULL, or for a number that may be zero, the default in the table. */
typedef struct {
    Command command;
    bool named_command, help, version;
    Words operands, overrides, midi_in, midi_out, midi_feedback, osc_from;
    const char *output, *audio_device, *audio_in, *listen, *key, *stats, *record, *events, *video_out;
    Size size, video_size;
    bool fullscreen, no_video, no_audio, follow, resume, wrap, json;
    int64_t display, port, frames, voices, steps, from, delay;
    double start_s, duration_s, preroll_s, fps, buffer_ms;
    bool has_duration; /* It was given, and is not the default. */
    Destinations osc_out, osc_echo;
} Options;

/* Points into `arguments`. Call options_free whether or not it succeeds. */
bool options_parse(Options *options, int count, char **arguments, Error *error);
void options_free(Options *options);

/* The whole program's help, or the named command's. */
void options_print_help(const Options *options);

/* Returns the command that `word` is probably a typing error for, or NULL. */
const char *options_command_like(const char *word);

Overrides options_overrides(const Options *options);
