/* Another program, started with an argument vector and never a shell. */
#pragma once

#include "base/text.h"

#include <stdio.h>
#include <sys/types.h>

enum { COMMAND_WORD_MAX = 96 };

/* Starts zeroed. The first word is the program. */
typedef struct {
    char *words[COMMAND_WORD_MAX];
    int count;
} CommandLine;

/* This splits at spaces, so it is only for nacci's own words. */
PRINTF_LIKE(2) void command_line_add(CommandLine *line, const char *format, ...);
/* Adds one word. A prefix such as "file:" keeps a name from being read as an option or a protocol. */
void command_line_add_path(CommandLine *line, const char *prefix, const char *path);

enum { PROCESS_INPUT_MAX = 2 };

typedef struct {
    int input_count; /* The first pipe is its standard input, and the second its descriptor 3. */
    bool has_output; /* It writes to a pipe. */
    FILE *output;    /* Or it writes to this file. */
} ProcessDesc;

/* Starts zeroed, which is no process. */
typedef struct {
    pid_t id;
    char name[16];
    int inputs[PROCESS_INPUT_MAX], output; /* nacci's ends of the pipes, or -1 */
    FILE *complaints;
} Process;

/* Frees the command line's words. */
bool process_start(Process *process, CommandLine *line, const ProcessDesc *desc, Error *error);
/* Returns how many bytes came before the output ended, or stayed silent for `patience_s`. */
size_t process_read(const Process *process, void *bytes, size_t size, double patience_s);
/* Returns whether there is something to read, or the output has ended. */
bool process_has_output(const Process *process, double patience_s);
void process_close_input(Process *process, int index);
/* Closes the pipes, and waits for it. The error quotes what it said. */
bool process_finish(Process *process, Error *error);
/* Makes every call that waits for it return. [any thread] */
void process_kill(const Process *process);
/* Kills and finishes it. The error is filled only if it had complained, which is what this returns. */
bool process_abandon(Process *process, Error *error);
