#include "engine/voice.h"

#include "base/hash.h"
#include "base/memory.h"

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

/* Automatic notes are the scale's nearest to a root, a fifth and a third, so any voices agree in any scale. */
static double degree_for(const Step *step, const NoteList *notes, int value) {
    static const double TRIAD[] = {0, 7.02, 3.6};
    if (notes->count != VALUE_AUTO) return notes->degrees[value % (int)notes->count];
    return scale_nearest_degree((int)step->music->scale, step->custom_scale, TRIAD[value % COUNT_OF(TRIAD)]);
}

/* A degree picks one of General MIDI's six toms, whose keys are about their pitches. */
static void choose_drum(const VoiceValues *values, int degree, Note *note) {
    static const int KEYS[] = {[INSTRUMENT_KICK] = 36, [INSTRUMENT_SNARE] = 38,    [INSTRUMENT_HAT] = 42,
                               [INSTRUMENT_CLAP] = 39, [INSTRUMENT_OPEN_HAT] = 46, [INSTRUMENT_TOM] = 45};
    static const int TOM_KEYS[] = {41, 43, 45, 47, 48, 50}, TOMS = COUNT_OF(TOM_KEYS);
    int own_key = KEYS[note->instrument];
    note->pitch = note->instrument == INSTRUMENT_TOM ? TOM_KEYS[(degree % TOMS + TOMS) % TOMS] : own_key;
    note->drum_semitones = values->tune + (note->pitch - own_key);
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

static Note note_for(const Step *step, int index) {
    const VoiceValues *values = &step->music->voices[index];
    int value = step->values[index];
    double degree = degree_for(step, &values->notes, value), ratchets = entry_of(step, &values->ratchets, value);
    double velocity = entry_of(step, &values->velocities, value), gate = entry_of(step, &values->gates, value);
    if (degree == VALUE_REST || ratchets == VALUE_REST || velocity == VALUE_REST || gate == VALUE_REST)
        return (Note){NOTE_STOP};
    velocity = accent_of(step, values) * (velocity / 100);
    gate = values->gate * (gate / 100);
    Note note = {.action = velocity > 0 ? NOTE_START : NOTE_STOP,
                 .instrument = (Instrument)values->instrument,
                 .velocity = velocity,
                 .ratchets = (int)ratchets,
                 .length_steps = gate < 1 ? gate * values->division / ratchets : INFINITY,
                 .humanise_time_s = values->humanise_time_s,
                 .humanise_level = values->humanise_level};
    if (note.humanise_time_s > 0 || note.humanise_level > 0)
        note.seed = hash_whole(hash_whole(HASH_START, (uint64_t)step->music->seed * VOICE_MAX + (uint64_t)index),
                               (uint64_t)step->position);
    if (instrument_is_drum(note.instrument))
        choose_drum(values, (int)degree, &note);
    else
        note.pitch = pitch_of(step, values, (int)degree);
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

void voice_forget(Voice *voice) {
    voice->holding = false;
}
