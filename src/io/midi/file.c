#include "io/midi/file.h"

#include "base/file.h"
#include "base/maths.h"
#include "base/memory.h"
#include "io/midi/keys.h"
#include "io/midi/message.h"

#include <stdlib.h>
#include <string.h>

enum { TICKS_PER_BEAT = 960, DRUM_CHANNEL = 9, BANK_SELECT = 0, BEND_PER_SEMITONE = 4096, TEMPO_MAX = 0xffffff };
enum { META = 0xff, META_NAME = 0x03, META_MARKER = 0x06, META_END = 0x2f, META_TEMPO = 0x51, META_METRE = 0x58 };

typedef struct {
    Text bytes;
    int64_t tick;
    MusicEvent note; /* It is the track's last event. If that is a start, the note is sounding. */
    MidiKeys held;   /* These have been struck in the file, and not yet let go. */
} Track;

typedef struct {
    const Track *track; /* that last set it */
    Program program;
} ChannelProgram;

struct MidiFile {
    MidiFileDesc desc;
    Track tempo, voices[VOICE_MAX]; /* The tempo track's `note` holds the tempo in force. */
    ChannelProgram programs[MIDI_CHANNELS];
    double start_beat;
    char section[SECTION_NAME_BYTES]; /* the name of the one that is playing */
    bool has_begun, is_bent, is_too_slow;
};

static void put(Text *bytes, uint32_t number, int count) {
    while (count--) text_append(bytes, &(char){(char)(number >> 8 * count)}, 1);
}

static void put_varying(Text *bytes, uint32_t number) {
    for (int shift = 21; shift > 0; shift -= 7)
        if (number >> shift) put(bytes, 0x80 | number >> shift, 1);
    put(bytes, number & 0x7f, 1);
}

static void put_time(Track *track, int64_t tick) {
    tick = tick > track->tick ? tick : track->tick;
    put_varying(&track->bytes, (uint32_t)(tick - track->tick));
    track->tick = tick;
}

static void put_message(Track *track, int64_t tick, int status, int first, int second) {
    put_time(track, tick);
    put(&track->bytes, (uint32_t)(status << 16 | first << 8 | second), 3);
}

static void put_text(Track *track, int64_t tick, uint32_t kind, const char *text) {
    put_time(track, tick);
    put(&track->bytes, META << 8 | kind, 2);
    put_varying(&track->bytes, (uint32_t)strlen(text));
    text_printf(&track->bytes, "%s", text);
}

static void write_metre(MidiFile *file, int64_t tick) {
    put_message(&file->tempo, tick, META, META_METRE, 4);
    put(&file->tempo.bytes, (uint32_t)file->desc.beats_per_bar << 24 | 2 << 16 | 24 << 8 | 8, 4);
}

MidiFile *midi_file_create(const MidiFileDesc *desc) {
    MidiFile *file = memory_alloc(sizeof *file);
    file->desc = *desc;
    put_text(&file->tempo, 0, META_NAME, desc->title);
    for (int i = 0; i < VOICE_MAX; i++) {
        char name[16];
        snprintf(name, sizeof name, "Voice %d", i + 1);
        put_text(&file->voices[i], 0, META_NAME, name);
    }
    return file;
}

void midi_file_destroy(MidiFile *file) {
    text_free(&file->tempo.bytes);
    for (int i = 0; i < VOICE_MAX; i++) text_free(&file->voices[i].bytes);
    free(file);
}

static int64_t tick_at(const MidiFile *file, double beat) {
    return llround((beat - file->start_beat) * TICKS_PER_BEAT);
}

static double beat_at(const MidiFile *file, double time_s) {
    const MusicEvent *tempo = &file->tempo.note;
    return tempo->beat + (time_s - tempo->time_s) * tempo->amount / 60;
}

static int channel_of(const MusicEvent *note) {
    int melodic = note->voice % 15;
    return note->is_drum ? DRUM_CHANNEL : melodic + (melodic >= DRUM_CHANNEL);
}

static void write_tempo(MidiFile *file, int64_t tick) {
    double microseconds = round(60e6 / file->tempo.note.amount);
    file->is_too_slow |= microseconds > TEMPO_MAX;
    put_message(&file->tempo, tick, META, META_TEMPO, 3);
    put(&file->tempo.bytes, (uint32_t)fmin(microseconds, TEMPO_MAX), 3);
}

/* A channel may be shared, so the program is written whenever it is new to either the track or the channel. */
static void write_program(MidiFile *file, Track *track, int64_t tick) {
    int channel = channel_of(&track->note);
    ChannelProgram *last = &file->programs[channel];
    Program program = track->note.program;
    if (last->track == track && last->program.bank == program.bank && last->program.number == program.number) return;
    if (program.bank != KIT_BANK && program.bank != last->program.bank)
        put_message(track, tick, MIDI_CONTROL | channel, BANK_SELECT, program.bank);
    put_time(track, tick);
    put(&track->bytes, (uint32_t)((MIDI_PROGRAM | channel) << 8 | program.number), 2);
    *last = (ChannelProgram){track, program};
}

/* A pitch between the keys is bent there, for a bend range of two semitones. A chord is bent as its first note is. */
static void write_start(MidiFile *file, Track *track, int64_t tick) {
    const MusicEvent *note = &track->note;
    double semitones = note->pitches[0] - round(note->pitches[0]);
    int bend = MIDI_BEND_CENTRE + (int)lround(semitones * BEND_PER_SEMITONE);
    if (note->has_program) write_program(file, track, tick);
    file->is_bent |= bend != MIDI_BEND_CENTRE;
    if (file->is_bent && !note->is_drum) put_message(track, tick, MIDI_BEND | channel_of(note), bend & 0x7f, bend >> 7);
    track->held = midi_keys_of(note, semitones);
    for (int i = 0; i < track->held.count; i++)
        put_message(track, tick, MIDI_NOTE_ON | channel_of(note), track->held.at[i],
                    (int)fmax(1, round(112 * note->amount)));
}

static void write_end(Track *track, int64_t tick) {
    for (int i = 0; i < track->held.count; i++)
        put_message(track, tick, MIDI_NOTE_OFF | channel_of(&track->note), track->held.at[i], 64);
    track->held.count = 0;
}

static void begin(MidiFile *file) {
    if (file->has_begun) return;
    file->has_begun = true;
    file->start_beat = beat_at(file, file->desc.start_s);
    write_metre(file, 0);
    write_tempo(file, 0);
    if (file->section[0]) put_text(&file->tempo, 0, META_MARKER, file->section);
    for (Track *track = file->voices; track < file->voices + VOICE_MAX; track++)
        if (track->note.kind == EVENT_NOTE_START) write_start(file, track, 0);
}

static void add_section(MidiFile *file, const MusicEvent *event) {
    if (event->name[0])
        text_copy(file->section, sizeof file->section, event->name);
    else
        snprintf(file->section, sizeof file->section, "Section %.0f", event->amount);
    bool is_new_metre = event->beats_per_bar != file->desc.beats_per_bar;
    file->desc.beats_per_bar = event->beats_per_bar;
    if (!file->has_begun) return;
    if (is_new_metre) write_metre(file, tick_at(file, event->beat));
    put_text(&file->tempo, tick_at(file, event->beat), META_MARKER, file->section);
}

void midi_file_add(const MusicEvent *event, void *context) {
    if (event->kind == EVENT_PULSE || event->kind == EVENT_PAUSE) return;
    MidiFile *file = context;
    if (event->time_s >= file->desc.end_s) return;
    if (event->time_s > file->desc.start_s) begin(file);
    if (event->kind == EVENT_SECTION) {
        add_section(file, event);
        return;
    }
    Track *track = event->kind == EVENT_TEMPO ? &file->tempo : &file->voices[event->voice];
    int64_t tick = tick_at(file, event->beat);
    if (event->kind == EVENT_NOTE_END) write_end(track, tick);
    track->note = *event;
    if (event->voice >= file->desc.voices) file->desc.voices = event->voice + 1;
    if (file->has_begun && event->kind == EVENT_TEMPO) write_tempo(file, tick);
    if (file->has_begun && event->kind == EVENT_NOTE_START) write_start(file, track, tick);
}

static void put_track(Text *bytes, Track *track, int64_t last_tick) {
    write_end(track, last_tick);
    put_message(track, last_tick, META, META_END, 0);
    text_printf(bytes, "MTrk");
    put(bytes, (uint32_t)track->bytes.length, 4);
    text_append(bytes, track->bytes.chars, track->bytes.length);
}

bool midi_file_save(MidiFile *file, const char *path, Error *error) {
    begin(file);
    int64_t last_tick = tick_at(file, beat_at(file, file->desc.end_s));
    if (file->is_too_slow) return error_set(error, "cannot write %s: a MIDI file's slowest tempo is 3.6 bpm", path);
    if (last_tick >= 1 << 28) return error_set(error, "cannot write %s: the piece is too long for a MIDI file", path);
    Draft draft;
    if (!draft_open(&draft, path, error)) return false;
    Text bytes = {0};
    text_printf(&bytes, "MThd");
    put(&bytes, 6, 4);
    put(&bytes, 1, 2);
    put(&bytes, (uint32_t)file->desc.voices + 1, 2);
    put(&bytes, TICKS_PER_BEAT, 2);
    put_track(&bytes, &file->tempo, last_tick);
    for (int i = 0; i < file->desc.voices; i++) put_track(&bytes, &file->voices[i], last_tick);
    fwrite(bytes.chars, 1, bytes.length, draft.stream);
    text_free(&bytes);
    return draft_commit(&draft, error);
}
