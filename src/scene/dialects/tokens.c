#include "scene/dialects/tokens.h"

#include "base/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef enum { IN_CODE, IN_QUOTES, IN_LINE_COMMENT, IN_BLOCK_COMMENT } Context;

/* Moves past one character or one mark of a comment, and appends what is left of it. */
static const char *strip_next(const char *at, Context *context, Text *stripped) {
    if (*context == IN_BLOCK_COMMENT && at[0] == '*' && at[1] == '/') {
        *context = IN_CODE;
        return at + 2;
    }
    if (*context == IN_CODE && at[0] == '/' && (at[1] == '/' || at[1] == '*')) {
        *context = at[1] == '/' ? IN_LINE_COMMENT : IN_BLOCK_COMMENT;
        text_append(stripped, " ", 1);
        return at + 2;
    }
    if (*context != IN_CODE && *context != IN_QUOTES) return at + 1;
    if (*at == '"') *context = *context == IN_CODE ? IN_QUOTES : IN_CODE;
    text_append(stripped, at, 1);
    return at + 1;
}

void code_strip(const char *chars, Text *stripped) {
    Context context = IN_CODE;
    int lines_owed = 0;
    bool is_directive = false;
    text_append(stripped, "", 0);
    while (*chars) {
        size_t splice = chars[0] == '\\' ? 1 + (chars[1] == '\r') : 0;
        is_directive |= context == IN_CODE && *chars == '#';
        if (chars[splice] != '\n') {
            chars = strip_next(chars, &context, stripped);
            continue;
        }
        chars += splice + 1;
        lines_owed++;
        /* A directive goes on through a comment of several lines. */
        if (splice || (context == IN_BLOCK_COMMENT && is_directive)) continue;
        for (; lines_owed > 0; lines_owed--) text_append(stripped, "\n", 1);
        is_directive = false;
        if (context != IN_BLOCK_COMMENT) context = IN_CODE;
    }
    for (; lines_owed > 0; lines_owed--) text_append(stripped, "\n", 1);
}

static bool is_of_name(char c) {
    return isalnum((unsigned char)c) || c == '_';
}

static int length_at(const char *at) {
    bool is_number = isdigit((unsigned char)at[at[0] == '.']);
    int length = 0;
    while (is_of_name(at[length]) || (is_number && at[length] == '.')) length++;
    return length ? length : 1;
}

/* Counts them, and fills them in unless `tokens` is NULL. */
static int scan(const char *code, Token *tokens) {
    int count = 0;
    bool starts_line = true, is_in_directive = false;
    for (const char *at = code; *at;) {
        if (*at == '\n') is_in_directive = !(starts_line = true);
        if (isspace((unsigned char)*at)) {
            at++;
            continue;
        }
        bool starts_directive = starts_line && *at == '#';
        is_in_directive |= starts_directive;
        starts_line = false;
        Token token = {at, length_at(at), isalpha((unsigned char)*at) || *at == '_', is_in_directive, starts_directive};
        if (tokens) tokens[count] = token;
        count++;
        at += token.length;
    }
    return count;
}

Tokens tokens_of(const char *code) {
    int count = scan(code, NULL);
    Token *all = memory_alloc(((size_t)count + 2) * sizeof *all);
    scan(code, all + 1);
    all[0].chars = code;
    all[count + 1].chars = code + strlen(code);
    return (Tokens){all + 1, count};
}

void tokens_free(Tokens *tokens) {
    if (tokens->at) free(tokens->at - 1);
    *tokens = (Tokens){0};
}

bool tokens_are_alike(const Token *a, const Token *b) {
    return a->length == b->length && memcmp(a->chars, b->chars, (size_t)a->length) == 0;
}

bool token_is(const Token *token, const char *text) {
    return tokens_are_alike(token, &(Token){text, (int)strlen(text)});
}

bool token_is_among(const Token *token, const char *list) {
    while (*list) {
        Token word = {list, (int)strcspn(list, " ")};
        if (tokens_are_alike(token, &word)) return true;
        list += word.length + (list[word.length] == ' ');
    }
    return false;
}

int token_float_parts(const Token *type) {
    return token_is(type, "float") ? 1 : token_is_among(type, "vec2 vec3 vec4") ? type->chars[3] - '0' : 0;
}

bool tokens_mention(const Tokens *tokens, const char *name) {
    for (int i = 0; i < tokens->count; i++)
        if (token_is(&tokens->at[i], name)) return true;
    return false;
}

static bool is_declared_at(const Token *name) {
    const Token *before = name - 1, *after = name + 1;
    if (name->is_in_directive) return token_is(before, "define");
    bool is_assigned = token_is(after, "=") && after->chars[1] != '=';
    return is_assigned || (before->is_word && !before->is_in_directive && !token_is_among(before, "return else case"));
}

bool tokens_declare(const Tokens *tokens, const char *name) {
    for (int i = 0; i < tokens->count; i++)
        if (token_is(&tokens->at[i], name) && is_declared_at(&tokens->at[i])) return true;
    return false;
}

Text *rewrite_at(Rewrite *rewrite, const char *place) {
    if (place < rewrite->copied) return &rewrite->text;
    text_append(&rewrite->text, rewrite->copied, (size_t)(place - rewrite->copied));
    rewrite->copied = place;
    return &rewrite->text;
}

Text *rewrite_replace(Rewrite *rewrite, const Token *token) {
    rewrite_at(rewrite, token->chars);
    rewrite->copied = token->chars + token->length;
    return &rewrite->text;
}

void rewrite_finish(Rewrite *rewrite, Text *code) {
    rewrite_at(rewrite, rewrite->copied + strlen(rewrite->copied));
    text_free(code);
    *code = rewrite->text;
}
