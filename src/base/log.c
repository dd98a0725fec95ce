#include "base/log.h"

#include "base/clock.h"
#include "base/hash.h"
#include "base/text.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

/* This is global because standard error is. */
static struct {
    pthread_mutex_t lock;
    int descriptor, hushes;
    Error latest;
    unsigned count;
} terminal = {PTHREAD_MUTEX_INITIALIZER, STDERR_FILENO};

void log_text(const char *lines) {
    pthread_mutex_lock(&terminal.lock);
    dprintf(terminal.descriptor, "%s", lines);
    pthread_mutex_unlock(&terminal.lock);
}

void log_line(const char *format, ...) {
    char line[2048];
    va_list arguments;
    va_start(arguments, format);
    text_format_line(line, sizeof line, format, arguments);
    va_end(arguments);
    pthread_mutex_lock(&terminal.lock);
    dprintf(terminal.descriptor, "nacci: %s\n", line);
    text_copy(terminal.latest.message, sizeof terminal.latest.message, line);
    terminal.count++;
    pthread_mutex_unlock(&terminal.lock);
}

unsigned log_latest(Error *line) {
    pthread_mutex_lock(&terminal.lock);
    *line = terminal.latest;
    unsigned count = terminal.count;
    pthread_mutex_unlock(&terminal.lock);
    return count;
}

void log_hush(void) {
    pthread_mutex_lock(&terminal.lock);
    if (terminal.hushes++ == 0) {
        int sink = open("/dev/null", O_WRONLY), real = sink < 0 ? -1 : fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 3);
        if (real >= 0) {
            terminal.descriptor = real;
            dup2(sink, STDERR_FILENO);
        }
        if (sink >= 0) close(sink);
    }
    pthread_mutex_unlock(&terminal.lock);
}

void log_unhush(void) {
    pthread_mutex_lock(&terminal.lock);
    if (--terminal.hushes == 0 && terminal.descriptor != STDERR_FILENO) {
        dup2(terminal.descriptor, STDERR_FILENO);
        close(terminal.descriptor);
        terminal.descriptor = STDERR_FILENO;
    }
    pthread_mutex_unlock(&terminal.lock);
}

void log_once(LogOnce *once, const char *message) {
    uint64_t hash = hash_text(HASH_START, message);
    for (unsigned i = 0; i < once->count && i < LOG_ONCE_MAX; i++)
        if (once->said[i] == hash) return;
    double now_s = clock_now_s();
    if (once->count >= LOG_ONCE_MAX && now_s - once->last_s < 1) return;
    once->said[once->count++ % LOG_ONCE_MAX] = hash;
    once->last_s = now_s;
    log_line("%s", message);
}
