/* Writes a part of a piece as a type 1 Standard MIDI File: a track of tempo and sections, and one for each voice. */
#pragma once

#include "base/error.h"
#include "engine/engine.h"

typedef struct MidiFile MidiFile;

typedef struct {
    const char *title;
    int voices, beats_per_bar;
    double start_s, end_s;
} MidiFileDesc;

MidiFile *midi_file_create(const MidiFileDesc *desc);
void midi_file_destroy(MidiFile *file);
/* An EventSink, whose context is the file. Give it everything from the piece's beginning: a note that is sounding at
 * the start is kept. */
void midi_file_add(const MusicEvent *event, void *context);
bool midi_file_save(MidiFile *file, const char *path, Error *error);
