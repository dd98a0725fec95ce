#include "io/room.h"

#include "base/memory.h"
#include "engine/ear.h"

#include <math.h>
#include <sndfile.h>
#include <stdlib.h>

enum { CHUNK_FRAMES = 64 };

struct Room {
    SNDFILE *file;
    SF_INFO info;
    float *chunk;
    int64_t frames_read;
    Ear ear;
    double told[EAR_SIGNALS];
    Wave wave;
};

Room *room_create(const char *path, Error *error) {
    Room *room = memory_alloc(sizeof *room);
    if (path && !(room->file = sf_open(path_absolute(path).chars, SFM_READ, &room->info))) {
        error_set(error, "cannot read %s as sound: %s", path, sf_strerror(NULL));
        free(room);
        return NULL;
    }
    if (path) room->chunk = memory_alloc((size_t)room->info.channels * CHUNK_FRAMES * sizeof(float));
    for (int i = 0; i < EAR_SIGNALS; i++) room->told[i] = NAN;
    return room;
}

void room_destroy(Room *room) {
    if (!room) return;
    if (room->file) sf_close(room->file);
    free(room->chunk);
    free(room);
}

/* Rounded, which keeps an event log short. */
static void tell(Room *room, Desk *desk) {
    static const char *const ADDRESSES[EAR_SIGNALS] = {"/audio/level", "/audio/bass", "/audio/mid", "/audio/treble",
                                                       "/audio/onset"};
    for (int i = 0; i < EAR_SIGNALS; i++) {
        double value = round(1000 * room->ear.signals[i]) / 1000;
        if (value != room->told[i]) inputs_receive(desk, ADDRESSES[i], value);
        room->told[i] = value;
    }
}

void room_feed(Room *room, Desk *desk, const float *samples, int count, double rate_hz) {
    room->ear.rate_hz = rate_hz;
    wave_append(&room->wave, samples, count);
    for (int i = 0; i < count; i++)
        if (ear_hear(&room->ear, samples[i])) tell(room, desk);
}

void room_play_until(Room *room, Desk *desk, double time_s) {
    while (room->file && (double)(room->frames_read + CHUNK_FRAMES) <= time_s * room->info.samplerate) {
        float mono[CHUNK_FRAMES] = {0};
        sf_count_t count = sf_readf_float(room->file, room->chunk, CHUNK_FRAMES);
        for (int i = 0; i < count * room->info.channels; i++)
            mono[i / room->info.channels] += room->chunk[i] / (float)room->info.channels;
        room->frames_read += CHUNK_FRAMES;
        room_feed(room, desk, mono, CHUNK_FRAMES, room->info.samplerate);
    }
}

const Wave *room_wave(const Room *room) {
    return &room->wave;
}
