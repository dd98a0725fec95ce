/* The word of a scene that includes lib/word.glsl: which slot each of its iterations uses. */
#pragma once

#include "param/values.h"

/* `offset` reaches this far into the source, either way. */
enum { WORD_SOURCE_LENGTH = 4096 };

typedef enum { WORD_CYCLE, WORD_SOURCE, WORD_VOICES } WordKind;

/* Where the scene's inputs are, as slots. `kind` is 0 if the scene has no word. */
typedef struct {
    int kind, offset, slots, glide_s;
} WordInputs;

/* The word that `values` ask for now. `source` has the first terms of /seq/source. */
void word_wanted(const WordInputs *inputs, const Values *values, const uint8_t source[WORD_SOURCE_LENGTH], Word *word);
/* Moves each iteration straight towards the wanted one, by at most `most` of a whole change of letter. */
void word_follow(Word *word, const Word *wanted, double most);
/* Returns whether each iteration has one slot to itself. */
bool word_is_whole(const Word *word);
/* The largest share of a whole change of letter that any iteration has made. */
double word_change(const Word *before, const Word *now);
