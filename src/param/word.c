#include "param/word.h"

#include "base/maths.h"

#include <stdlib.h>

static int64_t wrapped(int64_t number, int64_t count) {
    return (number % count + count) % count;
}

static int64_t letter_at(WordKind kind, int64_t index, const Values *values, const uint8_t *source) {
    if (kind == WORD_CYCLE) return index;
    /* The source has no terms before its first, so it is mirrored there. */
    if (kind == WORD_SOURCE) return source[llabs(index) % WORD_SOURCE_LENGTH];
    /* The top voice is the slowest, so it takes the first iteration, which shapes the largest forms. */
    int64_t count = (int64_t)values->music.voice_count;
    return (int64_t)fmax(values->signals.voices[count - 1 - wrapped(index, count)].value, 0);
}

void word_wanted(const WordInputs *inputs, const Values *values, const uint8_t source[WORD_SOURCE_LENGTH], Word *word) {
    WordKind kind = (WordKind)clamp(slot_value(values, inputs->kind), WORD_CYCLE, WORD_VOICES);
    double offset = slot_value(values, inputs->offset), onward = fraction_of(offset);
    int64_t slots = (int64_t)clamp(slot_value(values, inputs->slots), 1, WORD_SLOTS), first = (int64_t)floor(offset);
    *word = (Word){0};
    for (int i = 0; i < WORD_LENGTH; i++) {
        int64_t own = wrapped(letter_at(kind, first + i, values, source), slots);
        int64_t next = wrapped(letter_at(kind, first + i + 1, values, source), slots);
        word->shares[i][next] = onward;
        word->shares[i][own] = own == next ? 1 : 1 - onward;
    }
}

static double letter_change(const double *before, const double *now) {
    double sum = 0;
    for (int slot = 0; slot < WORD_SLOTS; slot++) sum += fabs(now[slot] - before[slot]);
    return sum / 2;
}

void word_follow(Word *word, const Word *wanted, double most) {
    for (int i = 0; i < WORD_LENGTH; i++) {
        double *shares = word->shares[i], change = letter_change(shares, wanted->shares[i]);
        for (int slot = 0; slot < WORD_SLOTS; slot++)
            shares[slot] =
                change <= most ? wanted->shares[i][slot] : lerp(shares[slot], wanted->shares[i][slot], most / change);
    }
}

bool word_is_whole(const Word *word) {
    for (int i = 0; i < WORD_LENGTH; i++)
        for (int slot = 0; slot < WORD_SLOTS; slot++)
            if (word->shares[i][slot] > 0 && word->shares[i][slot] < 1) return false;
    return true;
}

double word_change(const Word *before, const Word *now) {
    double largest = 0;
    for (int i = 0; i < WORD_LENGTH; i++) largest = fmax(largest, letter_change(before->shares[i], now->shares[i]));
    return largest;
}
