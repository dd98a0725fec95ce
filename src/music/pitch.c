#include "music/pitch.h"

#include "base/memory.h"
#include "base/number.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

static const char *const NAMES[12] = {"C", "C#", "D", "Eb", "E", "F", "F#", "G", "Ab", "A", "Bb", "B"};

static int take_accidental(const char **text) {
    static const struct {
        const char *sign;
        int semitones;
    } SIGNS[] = {{"#", 1}, {"♯", 1}, {"b", -1}, {"♭", -1}};
    for (int i = 0; i < COUNT_OF(SIGNS); i++) {
        if (!text_starts_with(*text, SIGNS[i].sign)) continue;
        *text += strlen(SIGNS[i].sign);
        return SIGNS[i].semitones;
    }
    return 0;
}

static bool parse_name(const char *text, double *note) {
    static const int FROM_A[7] = {9, 11, 0, 2, 4, 5, 7};
    int letter = toupper((unsigned char)*text++) - 'A';
    if (letter < 0 || letter >= COUNT_OF(FROM_A)) return false;
    int semitone = FROM_A[letter] + take_accidental(&text);
    int64_t octave = -1;
    if (strcmp(text, "-1") != 0 && !number_parse_whole(text, 0, 9, &octave)) return false;
    *note = (double)(12 * (octave + 1) + semitone);
    return true;
}

bool pitch_parse(const char *text, double *note, Error *error) {
    return number_parse(text, note) || parse_name(text, note) ||
           error_set(error, "'%s' is not a note: write a letter and an octave (D3, F#2, Bb3) or a MIDI number", text);
}

void pitch_format(int note, Text *text) {
    text_printf(text, "%s%d", NAMES[note % 12], note / 12 - 1);
}

double pitch_hz(double note) {
    return 440 * exp2((note - 69) / 12);
}
