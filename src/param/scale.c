#include "param/scale.h"

static const struct {
    const char *name; // cppcheck-suppress unusedStructMember ; choice_name reads it
    int count;
    signed char semitones[12];
} SCALES[] = {
    {"major", 7, {0, 2, 4, 5, 7, 9, 11}},         {"minor", 7, {0, 2, 3, 5, 7, 8, 10}},
    {"dorian", 7, {0, 2, 3, 5, 7, 9, 10}},        {"phrygian", 7, {0, 1, 3, 5, 7, 8, 10}},
    {"lydian", 7, {0, 2, 4, 6, 7, 9, 11}},        {"mixolydian", 7, {0, 2, 4, 5, 7, 9, 10}},
    {"locrian", 7, {0, 1, 3, 5, 6, 8, 10}},       {"harmonic_minor", 7, {0, 2, 3, 5, 7, 8, 11}},
    {"melodic_minor", 7, {0, 2, 3, 5, 7, 9, 11}}, {"major_pentatonic", 5, {0, 2, 4, 7, 9}},
    {"minor_pentatonic", 5, {0, 3, 5, 7, 10}},    {"blues", 6, {0, 3, 5, 6, 7, 10}},
    {"whole_tone", 6, {0, 2, 4, 6, 8, 10}},       {"chromatic", 12, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}},
    {"ionian", 7, {0, 2, 4, 5, 7, 9, 11}},        {"aeolian", 7, {0, 2, 3, 5, 7, 8, 10}},
    {"pentatonic", 5, {0, 2, 4, 7, 9}},
};

const Choices SCALE_CHOICES = CHOICES_OF(SCALES);

int scale_semitones(int scale, int degree) {
    int count = SCALES[scale].count;
    int within = (degree % count + count) % count;
    return (degree - within) / count * 12 + SCALES[scale].semitones[within];
}
