#include "app/live/recorder.h"

#include "base/log.h"
#include "base/memory.h"
#include "session/events.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct Batch {
    double revision;
    Text lines;
    struct Batch *next;
} Batch;

struct Recorder {
    Path path;
    int file; /* It is -1 after a failure. */
    off_t length;
    Text journal;
    Batch *first, **end;
    pthread_mutex_t lock; /* It guards `stamped`. */
    Text stamped;
};

Recorder *recorder_open(const char *path, Session *session, bool is_resumed, Error *error) {
    if (!file_set_aside(path, error)) return NULL;
    int file = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    if (file < 0) {
        error_set(error, "cannot write %s: %s", path, strerror(errno));
        return NULL;
    }
    Recorder *recorder = memory_alloc(sizeof *recorder);
    *recorder = (Recorder){.path = path_of(path), .file = file, .end = &recorder->first};
    pthread_mutex_init(&recorder->lock, NULL);
    events_write_header((session->cues.set && !is_resumed ? session->cues.set : session->patch)->name.chars,
                        &recorder->stamped);
    session->journal = &recorder->journal;
    if (is_resumed) {
        session_note_all(session);
        session_locate(session, session->locate.beat, session->locate.step);
    } else {
        session_note_overrides(session);
    }
    recorder_seal(recorder, 0);
    recorder_stamp(recorder, 0, 0);
    return recorder;
}

void recorder_seal(Recorder *recorder, double revision) {
    if (!recorder || recorder->journal.length == 0) return;
    Batch *batch = memory_alloc(sizeof *batch);
    *batch = (Batch){revision, recorder->journal};
    recorder->journal = (Text){0};
    *recorder->end = batch;
    recorder->end = &batch->next;
}

void recorder_stamp(Recorder *recorder, double revision, double time_s) {
    if (!recorder) return;
    pthread_mutex_lock(&recorder->lock);
    while (recorder->first && recorder->first->revision <= revision) {
        Batch *batch = recorder->first;
        events_write(time_s, batch->lines.chars, &recorder->stamped);
        recorder->first = batch->next;
        text_free(&batch->lines);
        free(batch);
    }
    if (!recorder->first) recorder->end = &recorder->first;
    pthread_mutex_unlock(&recorder->lock);
}

/* Half a line would be misread, so what could not be written whole is cut off again. */
static void append(Recorder *recorder, const Text *text) {
    size_t done = file_write_all(recorder->file, text->chars, text->length);
    int cause = errno;
    bool is_whole = done == text->length;
    while (done > 0 && text->chars[done - 1] != '\n') done--;
    recorder->length += (off_t)done;
    if (is_whole) return;
    bool is_clean = ftruncate(recorder->file, recorder->length) == 0 || recorder->length == 0;
    log_line("the recording has stopped: cannot write %s: %s%s", recorder->path.chars, strerror(cause),
             is_clean ? "" : "; check its last line");
    close(recorder->file);
    recorder->file = -1;
}

void recorder_flush(Recorder *recorder) {
    if (!recorder) return;
    pthread_mutex_lock(&recorder->lock);
    Text text = recorder->stamped;
    recorder->stamped = (Text){0};
    pthread_mutex_unlock(&recorder->lock);
    if (recorder->file >= 0) append(recorder, &text);
    text_free(&text);
}

bool recorder_close(Recorder *recorder, double now_s) {
    if (!recorder) return true;
    recorder_seal(recorder, 0);
    recorder_stamp(recorder, INFINITY, fmax(now_s, 0));
    recorder_flush(recorder);
    bool is_whole = recorder->file >= 0 && close(recorder->file) == 0;
    pthread_mutex_destroy(&recorder->lock);
    text_free(&recorder->journal);
    free(recorder);
    return is_whole;
}
