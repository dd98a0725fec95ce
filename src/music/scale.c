#include "music/scale.h"

#include <math.h>

static const struct {
    const char *name; // cppcheck-suppress unusedStructMember ; choice_name reads it
    int count;
    signed char semitones[12];
} SCALES[] = {
    {"major", 7, {0, 2, 4, 5, 7, 9, 11}},
    {"minor", 7, {0, 2, 3, 5, 7, 8, 10}},
    {"dorian", 7, {0, 2, 3, 5, 7, 9, 10}},
    {"phrygian", 7, {0, 1, 3, 5, 7, 8, 10}},
    {"lydian", 7, {0, 2, 4, 6, 7, 9, 11}},
    {"mixolydian", 7, {0, 2, 4, 5, 7, 9, 10}},
    {"locrian", 7, {0, 1, 3, 5, 6, 8, 10}},
    {"harmonic_minor", 7, {0, 2, 3, 5, 7, 8, 11}},
    {"melodic_minor", 7, {0, 2, 3, 5, 7, 9, 11}},
    {"major_pentatonic", 5, {0, 2, 4, 7, 9}},
    {"minor_pentatonic", 5, {0, 3, 5, 7, 10}},
    {"blues", 6, {0, 3, 5, 6, 7, 10}},
    {"whole_tone", 6, {0, 2, 4, 6, 8, 10}},
    {"chromatic", 12, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}},
    {"ionian", 7, {0, 2, 4, 5, 7, 9, 11}},
    {"aeolian", 7, {0, 2, 3, 5, 7, 8, 10}},
    {"pentatonic", 5, {0, 2, 4, 7, 9}},
    [SCALE_CUSTOM] = {"custom", 12, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}},
};

const Choices SCALE_CHOICES = CHOICES_OF(SCALES);

static bool is_custom(int choice, const Scale *custom) {
    return choice == SCALE_CUSTOM && custom->count > 0;
}

static int count_of(int choice, const Scale *custom) {
    return is_custom(choice, custom) ? custom->count : SCALES[choice].count;
}

double scale_period(int choice, const Scale *custom) {
    return is_custom(choice, custom) ? custom->period : 12;
}

double scale_pitch(int choice, const Scale *custom, int degree) {
    int count = count_of(choice, custom), within = (degree % count + count) % count,
        periods = (degree - within) / count;
    return periods * scale_period(choice, custom) +
           (is_custom(choice, custom) ? custom->pitches[within] : SCALES[choice].semitones[within]);
}

int scale_nearest_degree(int choice, const Scale *custom, double semitones) {
    int nearest = 0;
    for (int degree = 1; degree < count_of(choice, custom); degree++)
        if (fabs(scale_pitch(choice, custom, degree) - semitones) <
            fabs(scale_pitch(choice, custom, nearest) - semitones))
            nearest = degree;
    return nearest;
}

bool scale_equals(const Scale *a, const Scale *b) {
    bool is_same = a->count == b->count && a->period == b->period;
    for (int i = 0; is_same && i < a->count; i++) is_same = a->pitches[i] == b->pitches[i];
    return is_same;
}
