#include "io/midi/keys.h"

#include "base/maths.h"

MidiKeys midi_keys_of(const MusicEvent *note, double bend_semitones) {
    MidiKeys keys = {0};
    for (int i = 0; i < note->pitch_count; i++) {
        int key = (int)clamp(round(note->pitches[i] - bend_semitones), 0, KEY_COUNT - 1), same = 0;
        while (same < keys.count && keys.at[same] != key) same++;
        if (same == keys.count) keys.at[keys.count++] = key;
    }
    return keys;
}
