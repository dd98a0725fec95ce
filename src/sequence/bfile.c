#include "sequence/bfile.h"

#include "base/memory.h"
#include "base/number.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* The term is reduced digit by digit, so that it may be of any length. */
static bool reduce(const char *term, int modulus, char *value) {
    const char *digit = term + (term[0] == '-' || term[0] == '+');
    int remainder = 0;
    if (!*digit) return false;
    for (; *digit; digit++) {
        if (!isdigit((unsigned char)*digit)) return false;
        remainder = (10 * remainder + (*digit - '0')) % modulus;
    }
    *value = (char)(term[0] == '-' ? (modulus - remainder) % modulus : remainder);
    return true;
}

static bool read_line(char *line, int modulus, int64_t *last_index, Text *values, Error *error) {
    char *rest = NULL, value = 0;
    line[strcspn(line, "#")] = '\0';
    const char *index_text = strtok_r(line, " \t", &rest), *term = strtok_r(NULL, " \t", &rest);
    if (!index_text) return true;
    int64_t index = 0;
    if (!term || strtok_r(NULL, " \t", &rest) ||
        !number_parse_whole(index_text + (index_text[0] == '-'), 0, INT64_MAX - 1, &index))
        return error_set(error, "a b-file's line is an index and a term, with a space between them");
    if (!reduce(term, modulus, &value)) return error_set(error, "'%.40s' is not a whole number", term);
    if (index_text[0] == '-') index = -index;
    if (values->length > 0 && index != *last_index + 1)
        return error_set(error, "index %lld follows %lld", (long long)index, (long long)*last_index);
    *last_index = index;
    text_append(values, &value, 1);
    return true;
}

static bool read_lines(char *rest, const char *path, int modulus, Text *values, Error *error) {
    int64_t last_index = 0;
    int number = 1;
    for (char *line; (line = text_next_line(&rest)); number++)
        if (!read_line(line, modulus, &last_index, values, error)) return error_prefix(error, "%s:%d: ", path, number);
    return values->length > 0 || error_set(error, "%s has no terms", path);
}

static bool read_values(const char *path, int modulus, Text *values, Error *error) {
    Text text = {0};
    bool ok = file_read_text_up_to(path, BFILE_MAX_BYTES, &text, error);
    if (ok) ok = read_lines(text.chars, path, modulus, values, error);
    text_free(&text);
    return ok;
}

static void destroy(Asset *asset) {
    Terms *terms = (Terms *)asset;
    free(terms->values);
    free(terms);
}

const Terms *bfile_read(AssetCache *cache, const char *path, int modulus, Error *error) {
    Path absolute = path_absolute(path);
    uint64_t key = asset_key("b-file", absolute.chars, modulus), stamp = file_stamp(path);
    const Terms *kept = asset_cache_find(cache, key);
    if (kept && kept->asset.stamp == stamp) return kept;
    asset_release(kept);
    Text values = {0};
    if (!read_values(path, modulus, &values, error)) {
        text_free(&values);
        return NULL;
    }
    Terms *terms = memory_alloc(sizeof *terms);
    *terms = (Terms){.asset = {.bytes = values.capacity, .destroy = destroy},
                     .path = absolute,
                     .values = (uint8_t *)values.chars,
                     .count = values.length};
    return asset_cache_add(cache, &terms->asset, key, stamp);
}
