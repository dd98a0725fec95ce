#include "base/process.h"

#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum { WORDS_BYTES = 1024, SECOND_INPUT = 3 };

/* POSIX cannot make a pipe that closes on exec in one step, and a program that another thread started in between would
 * hold it open for ever. */
static pthread_mutex_t starting = PTHREAD_MUTEX_INITIALIZER;

void command_line_add(CommandLine *line, const char *format, ...) {
    char words[WORDS_BYTES], *rest = words;
    va_list arguments;
    va_start(arguments, format);
    text_format_line(words, sizeof words, format, arguments);
    va_end(arguments);
    for (const char *word; (word = text_next_word(&rest))[0];) command_line_add_path(line, "", word);
}

void command_line_add_path(CommandLine *line, const char *prefix, const char *path) {
    Text word = {0};
    text_printf(&word, "%s%s", prefix, path);
    line->words[line->count++] = word.chars;
}

static void close_if_open(int *descriptor) {
    if (*descriptor >= 0) close(*descriptor);
    *descriptor = -1;
}

static bool open_pipe(int *reading, int *writing) {
    int ends[2];
    if (pipe(ends) != 0) return false;
    for (int i = 0; i < 2; i++) fcntl(ends[i], F_SETFD, FD_CLOEXEC);
    *reading = ends[0];
    *writing = ends[1];
    return true;
}

/* It gets a process group of its own, so that Ctrl-C reaches nacci alone, which can then let it finish a file. */
static int spawn(Process *process, const CommandLine *line, const int inputs[PROCESS_INPUT_MAX], int output) {
    posix_spawn_file_actions_t files;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&files);
    if (inputs[0] >= 0)
        posix_spawn_file_actions_adddup2(&files, inputs[0], STDIN_FILENO);
    else
        posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (output >= 0) posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, fileno(process->complaints), STDERR_FILENO);
    if (inputs[1] >= 0) posix_spawn_file_actions_adddup2(&files, inputs[1], SECOND_INPUT);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    int status = posix_spawnp(&process->id, line->words[0], &files, &attributes, line->words, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return status;
}

/* Returns 0, or the cause as an errno. */
static int connect_and_spawn(Process *process, const CommandLine *line, const ProcessDesc *desc) {
    int inputs[PROCESS_INPUT_MAX] = {-1, -1}, output = -1;
    process->complaints = tmpfile();
    bool ok = process->complaints && (!desc->has_output || open_pipe(&process->output, &output));
    for (int i = 0; ok && i < desc->input_count; i++) ok = open_pipe(&inputs[i], &process->inputs[i]);
    int status = ok ? spawn(process, line, inputs, desc->output ? fileno(desc->output) : output) : errno;
    for (int i = 0; i < PROCESS_INPUT_MAX; i++) close_if_open(&inputs[i]);
    close_if_open(&output);
    return status;
}

static void close_pipes(Process *process) {
    for (int i = 0; i < PROCESS_INPUT_MAX; i++) process_close_input(process, i);
    close_if_open(&process->output);
}

bool process_start(Process *process, CommandLine *line, const ProcessDesc *desc, Error *error) {
    *process = (Process){.inputs = {-1, -1}, .output = -1};
    text_copy(process->name, sizeof process->name, line->words[0]);
    pthread_mutex_lock(&starting);
    int status = connect_and_spawn(process, line, desc);
    pthread_mutex_unlock(&starting);
    while (line->count > 0) free(line->words[--line->count]);
    if (status == 0) return true;
    close_pipes(process);
    if (process->complaints) fclose(process->complaints);
    process->id = 0;
    return error_set(error, "it needs the %s program, which cannot be started: %s", process->name, strerror(status));
}

bool process_has_output(const Process *process, double patience_s) {
    struct pollfd output = {.fd = process->output, .events = POLLIN};
    int ready;
    while ((ready = poll(&output, 1, (int)(1000 * patience_s))) < 0 && errno == EINTR) {}
    return ready > 0;
}

size_t process_read(const Process *process, void *bytes, size_t size, double patience_s) {
    size_t done = 0;
    while (done < size && process_has_output(process, patience_s)) {
        ssize_t count = read(process->output, (char *)bytes + done, size - done);
        if (count == 0 || (count < 0 && errno != EINTR)) break;
        if (count > 0) done += (size_t)count;
    }
    return done;
}

void process_close_input(Process *process, int index) {
    close_if_open(&process->inputs[index]);
}

/* Returns the status, and gives the first line that it wrote to standard error. */
static int wait_for_end(Process *process, Error *said) {
    int status = 0;
    close_pipes(process);
    while (waitpid(process->id, &status, 0) < 0 && errno == EINTR) {}
    process->id = 0;
    char line[400] = "";
    bool has_line = fseek(process->complaints, 0, SEEK_SET) == 0 && fgets(line, sizeof line, process->complaints);
    fclose(process->complaints);
    /* ffmpeg begins some lines with the address of the part that complains. */
    char *after_tag = line[0] == '[' ? strstr(line, "] ") : NULL;
    error_set(said, "%s", has_line ? text_trim(after_tag ? after_tag + 1 : line) : "");
    return status;
}

/* ffmpeg 5 ends with status 0 after some failed writes, so any complaint counts as a failure too. */
bool process_finish(Process *process, Error *error) {
    Error said;
    int status = wait_for_end(process, &said);
    if (WIFSIGNALED(status)) return error_set(error, "%s was ended by signal %d", process->name, WTERMSIG(status));
    return (status == 0 && !said.message[0]) ||
           error_set(error, "%s failed: %s", process->name, said.message[0] ? said.message : "it gave no reason");
}

void process_kill(const Process *process) {
    if (process->id > 0) kill(process->id, SIGKILL);
}

bool process_abandon(Process *process, Error *error) {
    if (process->id == 0) return false;
    Error said;
    process_kill(process);
    wait_for_end(process, &said);
    if (said.message[0]) error_set(error, "%s says: %s", process->name, said.message);
    return said.message[0] != '\0';
}
