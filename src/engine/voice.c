#include "engine/voice.h"

#include "base/memory.h"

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

static double velocity_of(const Step *step, const VoiceValues *values) {
    return values->accent_from == 0 || step->values[(int)values->accent_from - 1] > 0 ? 1 : 1 - values->accent;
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
    double degree = degree_for(step, &values->notes, value), velocity = velocity_of(step, values);
    if (degree == VALUE_REST || velocity == 0) return (Note){NOTE_STOP};
    Note note = {NOTE_START, (Instrument)values->instrument, .velocity = velocity};
    if (instrument_is_drum(note.instrument))
        choose_drum(values, (int)degree, &note);
    else
        note.pitch = pitch_of(step, values, (int)degree);
    return note;
}

void voice_forget(Voice *voice) {
    voice->holding = false;
}
