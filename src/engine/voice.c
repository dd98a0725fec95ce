#include "engine/voice.h"

#include "param/scale.h"

NoteEvent voice_step(Voice *voice, const MusicValues *music, int index, int value) {
    const VoiceValues *values = &music->voices[index];
    if (value == NOT_ENTERED || values->mute != 0) {
        voice_forget(voice);
        return (NoteEvent){NOTE_STOP};
    }
    if ((Trigger)values->trigger == TRIGGER_CHANGE && voice->holding && voice->held_value == value)
        return (NoteEvent){NOTE_HOLD};
    *voice = (Voice){.holding = true, .held_value = value};

    double degree = values->notes.degrees[value % (int)values->notes.count];
    if (degree == VALUE_REST) return (NoteEvent){NOTE_STOP};
    int note = (int)music->root + 12 * (int)values->octave + scale_semitones((int)music->scale, (int)degree);
    /* Folding by octaves keeps a note that runs off the keyboard in the scale. */
    while (note < 0) note += 12;
    while (note > 127) note -= 12;
    return (NoteEvent){NOTE_START, note};
}

void voice_forget(Voice *voice) {
    voice->holding = false;
}
