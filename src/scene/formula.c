#include "scene/formula.h"

#include "base/memory.h"
#include "base/text.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DEPTH_MAX = 32, WORD_BYTES = 64 };

typedef struct {
    const char *at;
    FormulaLookup lookup;
    const void *context;
    int depth;
    bool failed;
    Error *error;
} Reader;

static double fail(Reader *reader, const char *cause, const char *where) {
    if (!reader->failed) error_set(reader->error, "%s '%.40s'", cause, where);
    reader->failed = true;
    reader->at = "";
    return 0;
}

static bool take(Reader *reader, char sign) {
    reader->at += strspn(reader->at, " \t");
    if (*reader->at != sign) return false;
    reader->at++;
    return true;
}

static void expect(Reader *reader, char sign) {
    if (!take(reader, sign)) fail(reader, "expected", (char[]){sign, '\0'});
}

static void take_word(Reader *reader, char word[WORD_BYTES]) {
    int length = 0;
    while (length < WORD_BYTES - 1 && (isalnum((unsigned char)*reader->at) || *reader->at == '_'))
        word[length++] = *reader->at++;
    word[length] = '\0';
}

// NOLINTBEGIN(misc-no-recursion): bounded by DEPTH_MAX
static double read_sum(Reader *reader);

static double read_call(Reader *reader) {
    static const struct {
        const char *name;
        double (*of_one)(double), (*of_two)(double, double);
    } FUNCTIONS[] = {{"floor", floor},    {"ceil", ceil},     {"round", round},   {"abs", fabs},
                     {"sqrt", sqrt},      {"exp", exp},       {"log", log},       {"min", NULL, fmin},
                     {"max", NULL, fmax}, {"pow", NULL, pow}, {"mod", NULL, fmod}};
    char name[WORD_BYTES];
    take_word(reader, name);
    for (int i = 0; i < COUNT_OF(FUNCTIONS); i++) {
        if (!text_equals(name, FUNCTIONS[i].name)) continue;
        expect(reader, '(');
        double value = read_sum(reader);
        if (FUNCTIONS[i].of_two) expect(reader, ',');
        value = FUNCTIONS[i].of_two ? FUNCTIONS[i].of_two(value, read_sum(reader)) : FUNCTIONS[i].of_one(value);
        expect(reader, ')');
        return value;
    }
    return fail(reader, "no function is named", name);
}

static double read_factor(Reader *reader) {
    double sign = take(reader, '-') ? -1 : 1;
    if (take(reader, '(')) {
        double value = read_sum(reader);
        expect(reader, ')');
        return sign * value;
    }
    if (take(reader, '$')) {
        char name[WORD_BYTES];
        take_word(reader, name);
        double value = reader->lookup(name, reader->context);
        return isnan(value) ? fail(reader, "no input is named", name) : sign * value;
    }
    if (isalpha((unsigned char)*reader->at)) return sign * read_call(reader);
    char *end;
    double value = strtod(reader->at, &end);
    if (end == reader->at) return fail(reader, "expected a number at", reader->at);
    reader->at = end;
    return sign * value;
}

static double read_product(Reader *reader) {
    double value = read_factor(reader);
    for (;;) {
        if (take(reader, '/'))
            value /= read_factor(reader);
        else if (take(reader, '*'))
            value *= read_factor(reader);
        else
            return value;
    }
}

static double read_sum(Reader *reader) {
    if (++reader->depth > DEPTH_MAX) return fail(reader, "too many brackets before", reader->at);
    double value = read_product(reader);
    for (;;) {
        if (take(reader, '-'))
            value -= read_product(reader);
        else if (take(reader, '+'))
            value += read_product(reader);
        else
            break;
    }
    reader->depth--;
    return value;
}
// NOLINTEND(misc-no-recursion)

bool formula_evaluate(const char *text, FormulaLookup lookup, const void *context, double *value, Error *error) {
    Reader reader = {.at = text, .lookup = lookup, .context = context, .error = error};
    *value = read_sum(&reader);
    if (*reader.at) fail(&reader, "unexpected", reader.at);
    return !reader.failed;
}
