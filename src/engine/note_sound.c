#include "engine/note_sound.h"

#include "music/pitch.h"

enum { TOM_KEY = 45, LAST_TOM_KEY = 50 };

/* Returns the built-in drum that is most like General MIDI's at that key. */
static Instrument drum_at(int key) {
    switch (key) {
    case 35:
    case 36: return INSTRUMENT_KICK;
    case 37:
    case 38:
    case 40: return INSTRUMENT_SNARE;
    case 39: return INSTRUMENT_CLAP;
    case 42:
    case 44: return INSTRUMENT_HAT;
    case 46:
    case 49: return INSTRUMENT_OPEN_HAT;
    default: return key > LAST_TOM_KEY ? INSTRUMENT_HAT : INSTRUMENT_TOM;
    }
}

static SamplerDesc of_font(const Note *note, double pitch, const Sounds *sounds) {
    const Font *font = sounds_font(sounds);
    return (SamplerDesc){.sound = sounds->at[SOUND_OF_FONT],
                         .preset = font ? font_preset(font, note->program) : NULL,
                         .key = (int)lround(pitch),
                         .root_hz = pitch_hz(round(pitch)),
                         .is_hit = note->is_drum};
}

static SamplerDesc of_samples(const Note *note, int pitch_index, const Sounds *sounds, int voice) {
    const SampleSet *samples = sounds_samples(sounds, voice);
    double pitch = note->pitches[pitch_index];
    return (SamplerDesc){.sound = sounds->at[voice],
                         .sample =
                             samples ? &samples->at[index_round(note->degrees[pitch_index], samples->count)] : NULL,
                         .key = (int)lround(pitch),
                         .root_hz = pitch_hz(note->is_drum ? pitch : note->sample_root),
                         .is_hit = note->is_drum};
}

void note_sound(const Note *note, int pitch_index, const Sounds *sounds, int voice, NoteOn *on) {
    double pitch = note->pitches[pitch_index];
    on->instrument = note->instrument;
    on->velocity = note->velocity;
    on->sampled = (SamplerDesc){0};
    if (note->instrument == INSTRUMENT_SOUNDFONT) on->sampled = of_font(note, pitch, sounds);
    if (note->instrument == INSTRUMENT_SAMPLE) on->sampled = of_samples(note, pitch_index, sounds, voice);
    if (instrument_is_sampled(note->instrument) && !on->sampled.preset && !on->sampled.sample)
        on->instrument = note->is_drum ? drum_at((int)pitch) : INSTRUMENT_PLUCK;
    on->frequency_hz = pitch_hz(on->sampled.is_hit ? pitch + note->drum_tune : pitch);
    on->drum_semitones = note->drum_tune + (on->instrument == INSTRUMENT_TOM ? pitch - TOM_KEY : 0);
}
