#include "music/scale_text.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/number.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double SEMITONES_MAX = 1200;

static bool add_semitones(const char *item, Scale *scale, Error *error) {
    double pitch = 0;
    if (!number_parse(item, &pitch)) return error_set(error, "'%s' is not a number of semitones", item);
    bool rises = scale->count == 0 ? pitch == 0 : pitch > scale->pitches[scale->count - 1];
    if (!rises || pitch > 12)
        return error_set(error, "a scale's semitones rise from 0 to at most 12; %s does not", item);
    if (pitch < 12) scale->pitches[scale->count++] = pitch;
    return scale->count < SCALE_DEGREES_MAX || error_set(error, "more than %d degrees", SCALE_DEGREES_MAX - 1);
}

bool scale_parse_list(const char *text, Scale *scale, Error *error) {
    *scale = (Scale){.period = 12};
    Text items = {0};
    bool ok = list_check_commas(text, error);
    text_printf(&items, "%s", text);
    char *rest = NULL;
    for (const char *item = strtok_r(items.chars, " \t,", &rest); ok && item; item = strtok_r(NULL, " \t,", &rest))
        ok = add_semitones(item, scale, error);
    text_free(&items);
    return ok && (scale->count > 0 || error_set(error, "a scale needs at least one number"));
}

/* Cents if it has a point, and otherwise a ratio. The format lets any text follow. */
static bool parse_pitch(const char *line, double *semitones, Error *error) {
    char number[64];
    size_t length = strspn(line, "+-0123456789.");
    snprintf(number, sizeof number, "%.*s", (int)length, line);
    const char *after = line + length + strspn(line + length, " \t");
    double value = 0;
    if (line[length] == ',' && isdigit((unsigned char)line[length + 1]))
        return error_set(error, "'%.40s' has a comma; cents are written with a point", line);
    if (!number_parse(number, &value)) return error_set(error, "'%.40s' is neither cents nor a ratio", line);
    bool is_cents = strchr(number, '.') != NULL;
    *semitones = is_cents ? value / 100 : 12 * (log2(value) - log2(*after == '/' ? strtod(after + 1, NULL) : 1));
    return fabs(*semitones) <= SEMITONES_MAX || error_set(error, "'%.40s' is not a usable pitch", line);
}

static const char *next_line(char **rest, int *number) {
    for (char *line; (line = text_next_line(rest));) {
        ++*number;
        line = text_trim(line);
        if (line[0] != '!') return line;
    }
    return NULL;
}

static const char *next_filled_line(char **rest, int *number) {
    const char *line = next_line(rest, number);
    while (line && !line[0]) line = next_line(rest, number);
    return line;
}

static bool parse_scala(char *rest, int *number, Scale *scale, Error *error) {
    next_line(&rest, number); /* This is the description, which may be empty. */
    const char *line = next_filled_line(&rest, number);
    char *end = NULL;
    long count = line ? strtol(line, &end, 10) : 0;
    if (count < 1 || count > SCALE_DEGREES_MAX || (*end && strchr("./", *end)))
        return error_set(error, "after its description, a .scl file gives its count of notes, from 1 to %d",
                         SCALE_DEGREES_MAX);
    *scale = (Scale){.count = (int)count};
    for (int degree = 1; degree <= count; degree++) {
        line = next_filled_line(&rest, number);
        if (!line) return error_set(error, "it ends after %d of its %ld notes", degree - 1, count);
        if (!parse_pitch(line, degree < count ? &scale->pitches[degree] : &scale->period, error)) return false;
    }
    return true;
}

bool scale_read_scala(const char *path, Scale *scale, Error *error) {
    Text text = {0};
    int number = 0;
    bool ok = file_read_text(path, &text, error) && (parse_scala(text.chars, &number, scale, error) ||
                                                     error_prefix(error, "%s:%d: ", path, number ? number : 1));
    text_free(&text);
    return ok;
}
