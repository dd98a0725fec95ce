#include "sequence/source.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/suggest.h"

#include <stdio.h>
#include <string.h>

/* Controllers choose by index, so this list only grows at the end. */
static const struct {
    const char *name;
    Source source;
} NAMED[SOURCE_NAMED_COUNT] = {
    {"fibonacci", {.kind = SOURCE_WORD, .order = 2, .alphabet = 2}},
    {"tribonacci", {.kind = SOURCE_WORD, .order = 3, .alphabet = 3}},
    {"mobius", {.kind = SOURCE_MOBIUS, .alphabet = 3}},
    {"tetranacci", {.kind = SOURCE_WORD, .order = 4, .alphabet = 4}},
    {"pentanacci", {.kind = SOURCE_WORD, .order = 5, .alphabet = 5}},
};

/* How many numbers `text` holds between `separator`s, or -1 if it holds anything else or too many. */
static int parse_fields(const char *text, char separator, int64_t *fields, int capacity) {
    char copy[512];
    if (!text_copy(copy, sizeof copy, text)) return -1;
    int count = 0;
    for (char *field = copy; field; count++) {
        char *end = strchr(field, separator);
        if (end) *end++ = '\0';
        if (count == capacity || !number_parse_whole(text_trim(field), 0, INT32_MAX, &fields[count])) return -1;
        field = end;
    }
    return count;
}

static bool is_order(int64_t order) {
    return order >= 2 && order <= SOURCE_ORDER_MAX;
}

static bool parse_word(const char *text, Source *source, Error *error) {
    int64_t order = 0;
    if (parse_fields(text, ':', &order, 1) != 1 || !is_order(order))
        return error_set(error, "word:K needs a K from 2 to %d, not '%s'", SOURCE_ORDER_MAX, text);
    *source = (Source){.kind = SOURCE_WORD, .order = (int)order, .alphabet = (int)order};
    return true;
}

static bool parse_numbers(const char *text, Source *source, Error *error) {
    int64_t fields[2] = {0};
    if (parse_fields(text, ':', fields, 2) != 2 || !is_order(fields[0]) || fields[1] < 2 ||
        fields[1] > SOURCE_VALUE_MAX + 1)
        return error_set(error, "numbers:K:M needs a K from 2 to %d and an M from 2 to %d, not '%s'", SOURCE_ORDER_MAX,
                         SOURCE_VALUE_MAX + 1, text);
    *source = (Source){.kind = SOURCE_NUMBERS, .order = (int)fields[0], .alphabet = (int)fields[1]};
    return true;
}

static bool parse_pattern(const char *text, Source *source, Error *error) {
    int64_t fields[SOURCE_PATTERN_MAX] = {0};
    Source pattern = {.kind = SOURCE_PATTERN, .order = parse_fields(text, ',', fields, SOURCE_PATTERN_MAX)};
    for (int i = 0; i < pattern.order; i++) {
        pattern.pattern[i] = (uint8_t)fields[i];
        if (fields[i] > SOURCE_VALUE_MAX) pattern.order = -1;
        if (pattern.pattern[i] >= pattern.alphabet) pattern.alphabet = pattern.pattern[i] + 1;
    }
    if (pattern.order < 1)
        return error_set(error, "pattern: needs 1 to %d values from 0 to %d between commas, not '%s'",
                         SOURCE_PATTERN_MAX, SOURCE_VALUE_MAX, text);
    *source = pattern;
    return true;
}

static bool parse_named(const char *text, Source *source, Error *error) {
    bool has_umlaut = text_equals(text, "moebius") || text_equals(text, "möbius") || text_equals(text, "mÖbius") ||
                      text_equals(text, "mo\u0308bius");
    Suggestion nearest = suggestion_for(has_umlaut ? "mobius" : text);
    int64_t index = -1;
    if (!number_parse_whole(text, 0, COUNT_OF(NAMED) - 1, &index)) index = -1;
    for (int i = 0; i < COUNT_OF(NAMED); i++) {
        suggestion_offer(&nearest, NAMED[i].name);
        if (nearest.distance > 0 && index != i) continue;
        *source = NAMED[i].source;
        return true;
    }
    return error_set(error,
                     "unknown source '%s'; the nearest is '%s' (word:K, numbers:K:M, pattern:a,b,... and "
                     "bfile:M:PATH work too)",
                     text, nearest.best);
}

static bool parse_bfile(const char *text, SourceFiles files, Source *source, Error *error) {
    char digits[8];
    const char *colon = strchr(text, ':');
    int64_t modulus = 0;
    snprintf(digits, sizeof digits, "%.*s", (int)strcspn(text, ":"), text);
    if (!colon || !colon[1] || !number_parse_whole(digits, 2, SOURCE_VALUE_MAX + 1, &modulus))
        return error_set(error, "bfile:M:PATH needs an M from 2 to %d and a path, not '%s'", SOURCE_VALUE_MAX + 1,
                         text);
    if (!files.folder) return error_set(error, "a b-file can be named in a patch or with --set, but not over OSC");
    const Terms *terms = bfile_read(files.cache, path_join(files.folder, colon + 1).chars, (int)modulus, error);
    if (!terms) return false;
    *source =
        (Source){.kind = SOURCE_BFILE, .alphabet = (int)modulus, .terms = terms, .terms_version = asset_version(terms)};
    return true;
}

bool source_parse(const char *text, SourceFiles files, Source *source, Error *error) {
    if (text_starts_with(text, "bfile:")) return parse_bfile(strchr(text, ':') + 1, files, source, error);
    if (text_starts_with(text, "word:")) return parse_word(strchr(text, ':') + 1, source, error);
    if (text_starts_with(text, "numbers:")) return parse_numbers(strchr(text, ':') + 1, source, error);
    if (text_starts_with(text, "pattern:")) return parse_pattern(strchr(text, ':') + 1, source, error);
    return parse_named(text, source, error);
}

void source_format(const Source *source, Text *text) {
    for (int i = 0; i < COUNT_OF(NAMED); i++) {
        if (!source_equals(source, &NAMED[i].source)) continue;
        text_printf(text, "%s", NAMED[i].name);
        return;
    }
    if (source->kind == SOURCE_BFILE) text_printf(text, "bfile:%d:%s", source->alphabet, source->terms->path.chars);
    if (source->kind == SOURCE_WORD) text_printf(text, "word:%d", source->order);
    if (source->kind == SOURCE_NUMBERS) text_printf(text, "numbers:%d:%d", source->order, source->alphabet);
    if (source->kind == SOURCE_PATTERN)
        for (int i = 0; i < source->order; i++) text_printf(text, "%s%d", i ? "," : "pattern:", source->pattern[i]);
}

bool source_equals(const Source *a, const Source *b) {
    return a->kind == b->kind && a->terms_version == b->terms_version && a->order == b->order &&
           a->alphabet == b->alphabet && memcmp(a->pattern, b->pattern, sizeof a->pattern) == 0;
}
