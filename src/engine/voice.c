#include "engine/voice.h"

#include "base/hash.h"
#include "base/maths.h"
#include "base/memory.h"
#include "sampled/sample_set.h"

#include <math.h>

bool voices_have_solo(const MusicValues *music) {
    for (int i = 0; i < (int)music->voice_count; i++)
        if (music->voices[i].solo != 0) return true;
    return false;
}

int voices_next_chord(const Step *step) {
    const MusicValues *music = step->music;
    if (music->harmony_from == 0) return 0;
    double steps = music->harmony_bars * music->transport.beats_per_bar * music->transport.steps_per_beat;
    int value = step->values[(int)music->harmony_from - 1];
    if (step->division % (int64_t)steps != 0 || value == NOT_ENTERED) return step->chord;
    double degree = music->harmony_degrees.degrees[value % (int)music->harmony_degrees.count];
    return degree == VALUE_REST ? step->chord : (int)degree;
}

static bool is_font_kit(const Note *note) {
    return note->instrument == INSTRUMENT_SOUNDFONT && note->program.bank == KIT_BANK;
}

/* Automatic notes are the scale's nearest to a root, a fifth and a third, so any voices agree in any scale. A font's
 * kit plays its bass drum, closed hat and snare, and a folder the file that the value counts to. */
static double entry_for(const Step *step, const Note *note, const NoteList *notes, int value, bool is_folder) {
    static const double TRIAD[] = {0, 7.02, 3.6}, KIT[] = {0, 6, 2};
    if (notes->count != VALUE_AUTO) return notes->degrees[value % (int)notes->count];
    if (is_folder) return value % KIT_MAX;
    if (is_font_kit(note)) return KIT[value % COUNT_OF(KIT)];
    return scale_nearest_degree((int)step->music->scale, step->custom_scale, TRIAD[value % COUNT_OF(TRIAD)]);
}

/* A degree picks one of General MIDI's six toms, whose keys are about their pitches, or counts along a kit. */
static int drum_key(const Note *note, const SampleSet *samples, int degree) {
    static const int KEYS[] = {[INSTRUMENT_KICK] = 36,
                               [INSTRUMENT_SNARE] = 38,
                               [INSTRUMENT_HAT] = 42,
                               [INSTRUMENT_CLAP] = 39,
                               [INSTRUMENT_OPEN_HAT] = 46};
    static const int TOM_KEYS[] = {41, 43, 45, 47, 48, 50};
    switch (note->instrument) {
    case INSTRUMENT_TOM: return TOM_KEYS[index_round(degree, COUNT_OF(TOM_KEYS))];
    case INSTRUMENT_SOUNDFONT: return index_round(KIT_FIRST_KEY + degree, KEY_COUNT);
    case INSTRUMENT_SAMPLE: return (KIT_FIRST_KEY + (samples ? index_round(degree, samples->count) : 0)) % KEY_COUNT;
    default: return KEYS[note->instrument];
    }
}

static double pitch_of(const Step *step, const VoiceValues *values, int degree) {
    int scale = (int)step->music->scale;
    double pitch = step->music->root + step->music->transpose +
                   values->octave * scale_period(scale, step->custom_scale) +
                   scale_pitch(scale, step->custom_scale, degree + step->chord) + values->tune;
    /* Folding by octaves keeps a note that runs off the keyboard in the scale. */
    while (pitch < 0) pitch += 12;
    while (pitch > 127) pitch -= 12;
    return pitch;
}

static double accent_of(const Step *step, const VoiceValues *values) {
    return values->accent_from == 0 || step->values[(int)values->accent_from - 1] > 0 ? 1 : 1 - values->accent;
}

/* A voice that has not entered picks the first entry. */
static double entry_of(const Step *step, const ChosenList *list, int own_value) {
    int value = list->from == 0 ? own_value : step->values[(int)list->from - 1];
    return list->entries.degrees[value > 0 ? value % (int)list->entries.count : 0];
}

/* Degrees that come to the same pitch sound once. */
static void add_pitches(const Step *step, int index, const Chord *chord, Note *note) {
    const VoiceValues *values = &step->music->voices[index];
    for (int i = 0; i < chord->count; i++) {
        int degree = chord->degrees[i], same = 0;
        double pitch = note->is_drum ? drum_key(note, sounds_samples(step->sounds, index), degree)
                                     : pitch_of(step, values, degree);
        while (same < note->pitch_count && note->pitches[same] != pitch) same++;
        if (same < note->pitch_count) continue;
        note->degrees[note->pitch_count] = degree;
        note->pitches[note->pitch_count++] = pitch;
    }
}

/* Chooses what the note is played on and at which pitches. It returns false for a rest. */
static bool choose_sound(const Step *step, int index, Note *note) {
    const VoiceValues *values = &step->music->voices[index];
    const SampleSet *samples = sounds_samples(step->sounds, index);
    note->instrument = (Instrument)values->instrument;
    if (note->instrument == INSTRUMENT_SOUNDFONT) note->program = program_of((int)values->preset, (int)values->bank);
    note->sample_root = values->sample_root;
    note->drum_tune = values->tune;
    bool is_sample = note->instrument == INSTRUMENT_SAMPLE, is_folder = is_sample && samples && samples->is_kit;
    note->is_drum = instrument_is_drum(note->instrument) || is_font_kit(note) || is_folder ||
                    (is_sample && (SampleMode)values->sample_mode == SAMPLE_HIT);
    double entry = entry_for(step, note, &values->notes, step->values[index], is_folder);
    if (entry == VALUE_REST) return false;
    Chord chord = chord_of_entry(entry);
    add_pitches(step, index, &chord, note);
    return true;
}

static Note note_for(const Step *step, int index) {
    const VoiceValues *values = &step->music->voices[index];
    int value = step->values[index];
    double ratchets = entry_of(step, &values->ratchets, value);
    double velocity = entry_of(step, &values->velocities, value), gate = entry_of(step, &values->gates, value);
    if (ratchets == VALUE_REST || velocity == VALUE_REST || gate == VALUE_REST) return (Note){NOTE_STOP};
    velocity = accent_of(step, values) * (velocity / 100);
    gate = values->gate * (gate / 100);
    Note note = {.action = velocity > 0 ? NOTE_START : NOTE_STOP,
                 .velocity = velocity,
                 .ratchets = (int)ratchets,
                 .length_steps = gate < 1 ? gate * values->division / ratchets : INFINITY,
                 .humanise_time_s = values->humanise_time_s,
                 .humanise_level = values->humanise_level};
    if (note.humanise_time_s > 0 || note.humanise_level > 0)
        note.seed = hash_whole(hash_whole(HASH_START, (uint64_t)step->music->seed * VOICE_MAX + (uint64_t)index),
                               (uint64_t)step->position);
    if (!choose_sound(step, index, &note)) note.action = NOTE_STOP;
    return note;
}

Note voice_step(Voice *voice, const Step *step, int index) {
    const VoiceValues *values = &step->music->voices[index];
    int value = step->values[index];
    if (value == NOT_ENTERED || voice_is_silenced(values, step->any_solo)) {
        voice_forget(voice);
        return (Note){NOTE_STOP};
    }
    bool is_unchanged = voice->holding && voice->held_value == value && voice->held_chord == step->chord;
    if ((step->division - (int64_t)values->offset) % (int64_t)values->division != 0 ||
        ((Trigger)values->trigger == TRIGGER_CHANGE && is_unchanged))
        return (Note){NOTE_HOLD};
    *voice = (Voice){true, value, step->chord};
    return note_for(step, index);
}

MusicEvent voice_start_event(const Note *note, int index) {
    MusicEvent event = {.kind = EVENT_NOTE_START,
                        .voice = index,
                        .pitch_count = note->pitch_count,
                        .amount = note->velocity,
                        .is_drum = note->is_drum,
                        .has_program = note->instrument == INSTRUMENT_SOUNDFONT,
                        .program = note->program};
    memcpy(event.pitches, note->pitches, sizeof event.pitches);
    return event;
}

void voice_forget(Voice *voice) {
    voice->holding = false;
}
