/* GLSL as a list of words and marks, for the small changes that other hosts' shaders need. */
#pragma once

#include "base/text.h"

typedef struct {
    const char *chars;
    int length; /* It is 0 for the token after the last. */
    bool is_word;
    bool is_in_directive, starts_directive;
} Token;

/* One more empty token stands before the first and after the last, so that either neighbour can always be looked at. */
typedef struct {
    Token *at;
    int count;
} Tokens;

/* Appends the code with no comments, and with continued lines joined. Every other line keeps its number. */
void code_strip(const char *chars, Text *stripped);

/* The code must have been stripped, and must outlive them. */
Tokens tokens_of(const char *code);
void tokens_free(Tokens *tokens);

bool token_is(const Token *token, const char *text);
/* `list` is words with a space between them. */
bool token_is_among(const Token *token, const char *list);
bool tokens_are_alike(const Token *a, const Token *b);
/* Returns how many parts a float or a vector of floats of this type has, and 0 for any other. */
int token_float_parts(const Token *type);

bool tokens_mention(const Tokens *tokens, const char *name);
/* Returns whether the code gives the name a meaning of its own, as a variable, a function or a macro. */
bool tokens_declare(const Tokens *tokens, const char *name);

/* Copies code, with changes that are made from its start to its end. Set `copied` to the start. */
typedef struct {
    const char *copied;
    Text text;
} Rewrite;

/* Copies the code up to `place`, so that what is added to the text next comes there. */
Text *rewrite_at(Rewrite *rewrite, const char *place);
/* The same, in place of the token. */
Text *rewrite_replace(Rewrite *rewrite, const Token *token);
/* Copies the rest, and puts the result in place of `code`. */
void rewrite_finish(Rewrite *rewrite, Text *code);
