/* The hits of each voice's latest note that have yet to sound: its ratchets, each a little late and soft if the note is
 * humanised. They are timed in beats, so they follow the tempo. */
#pragma once

#include "engine/transport.h"
#include "engine/voice.h"

typedef struct {
    Note note;
    int next_hit;
    double beat, spacing_beats;
} QueuedNote;

/* Starts zeroed. */
typedef struct {
    uint64_t waiting; /* It has a bit for each voice. */
    QueuedNote notes[VOICE_MAX];
} NoteQueue;

/* Replaces the voice's hits with those of `note`, which share the time from `beat` to `end_beat`. */
void note_queue_put(NoteQueue *queue, int voice, const Note *note, double beat, double end_beat);

static inline void note_queue_drop(NoteQueue *queue, int voice) {
    queue->waiting &= ~(UINT64_C(1) << voice);
}

/* Returns the frame of the earliest hit, and sets its voice. It is INT64_MAX if there is none. */
int64_t note_queue_next_frame(const NoteQueue *queue, const Transport *transport, int *voice);
/* Removes the voice's next hit, which must be waiting, and returns it. */
Note note_queue_take(NoteQueue *queue, int voice);
