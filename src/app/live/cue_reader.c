#include "app/live/cue_reader.h"

#include "base/memory.h"
#include "base/thread.h"
#include "session/cues.h"

#include <stdlib.h>

static const double INTERVAL_S = 0.02;
/* A long set does not fit the caches, so this many cues are read again after each change. */
enum { CUES_AHEAD = 2 };

struct CueReader {
    SessionLock lock;
    bool hands_over;
    Patch *ready; /* [session lock] */
    bool has_plan, is_first_pass;
    unsigned sets_read;
    int current, done, wanted; /* It reads `wanted` cues that follow `current`. */
    Thread thread;
};

static void plan(CueReader *reader, const Session *session) {
    int count = cues_count(session->cues.set);
    bool is_new_set = !reader->has_plan || session->sets_read != reader->sets_read;
    if (!is_new_set && (reader->done < reader->wanted || session->cues.current == reader->current)) return;
    reader->has_plan = true;
    reader->is_first_pass = is_new_set;
    reader->sets_read = session->sets_read;
    reader->current = session->cues.current;
    reader->done = 0;
    reader->wanted = is_new_set || count < CUES_AHEAD ? count : CUES_AHEAD;
}

/* Returns a copy of the set if one of its cues is to be read now. */
static Patch *set_to_read(CueReader *reader) {
    const Session *session = session_lock(&reader->lock);
    plan(reader, session);
    Patch *set = !reader->ready && reader->done < reader->wanted ? patch_copy(session->cues.set) : NULL;
    session_unlock(&reader->lock);
    return set;
}

static void read_next(CueReader *reader, const Patch *set) {
    Error error;
    reader->done++;
    Patch *cue = cues_read(set, (reader->current + reader->done) % cues_count(set), &error);
    if (!cue && reader->is_first_pass) log_line("%s", error.message);
    if (!reader->hands_over) {
        patch_destroy(cue);
        return;
    }
    session_lock(&reader->lock);
    reader->ready = cue;
    session_unlock(&reader->lock);
}

static void run(void *context) {
    CueReader *reader = context;
    while (thread_rest(&reader->thread, INTERVAL_S)) {
        Patch *set = set_to_read(reader);
        if (set) read_next(reader, set);
        patch_destroy(set);
    }
}

CueReader *cue_reader_start(SessionLock lock, bool hands_over) {
    CueReader *reader = memory_alloc(sizeof *reader);
    reader->lock = lock;
    reader->hands_over = hands_over;
    thread_start(&reader->thread, run, reader);
    return reader;
}

void cue_reader_stop(CueReader *reader) {
    if (!reader) return;
    thread_stop(&reader->thread);
    patch_destroy(reader->ready);
    free(reader);
}

Patch *cue_reader_take(CueReader *reader) {
    Patch *cue = reader->ready;
    reader->ready = NULL;
    return cue;
}
