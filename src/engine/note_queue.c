#include "engine/note_queue.h"

#include "base/hash.h"

#include <math.h>

typedef enum { DRAW_TIME, DRAW_LEVEL, DRAW_COUNT } Draw;

/* From 0 to 1. It depends on nothing that was played before, so a note is the same however it is reached. */
static double chance_of(const QueuedNote *queued, Draw draw) {
    return random_at(queued->note.seed + (uint64_t)queued->next_hit * DRAW_COUNT + draw);
}

void note_queue_put(NoteQueue *queue, int voice, const Note *note, double beat, double end_beat) {
    queue->notes[voice] = (QueuedNote){*note, 0, beat, (end_beat - beat) / note->ratchets};
    queue->waiting |= UINT64_C(1) << voice;
}

/* A hit is never more than half way to the next, so they keep their order at any tempo. */
static double beat_of(const QueuedNote *queued, double bpm) {
    double latest_beats = fmin(queued->note.humanise_time_s * bpm / 60, queued->spacing_beats / 2);
    return queued->beat + queued->next_hit * queued->spacing_beats + latest_beats * chance_of(queued, DRAW_TIME);
}

int64_t note_queue_next_frame(const NoteQueue *queue, const Transport *transport, int *voice) {
    double earliest = INFINITY;
    for (uint64_t left = queue->waiting; left; left &= left - 1) {
        double beat = beat_of(&queue->notes[__builtin_ctzll(left)], transport->values.bpm);
        if (beat >= earliest) continue;
        earliest = beat;
        *voice = __builtin_ctzll(left);
    }
    return queue->waiting ? transport_frame_at(transport, earliest) : INT64_MAX;
}

Note note_queue_take(NoteQueue *queue, int voice) {
    QueuedNote *queued = &queue->notes[voice];
    Note hit = queued->note;
    hit.velocity *= 1 - hit.humanise_level * chance_of(queued, DRAW_LEVEL);
    if (++queued->next_hit == hit.ratchets) note_queue_drop(queue, voice);
    return hit;
}
