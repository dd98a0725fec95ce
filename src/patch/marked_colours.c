#include "patch/marked_colours.h"

#include "base/hex_colour.h"
#include "base/number.h"

#include <string.h>

static size_t word_length(const char *word) {
    return strcspn(word, " \t,");
}

static bool is_colour(const char *word) {
    return hex_colour_parse(word, word_length(word), &(HexColour){0});
}

/* A word such as #ff6a0z is a mistyped colour, which must be reported and not dropped with the rest of its list. */
static bool begins_comment(const char *word) {
    bool has_digit = strcspn(word, "0123456789") < word_length(word);
    return word[0] == ';' || (word[0] == '#' && !is_colour(word) && !has_digit);
}

static size_t list_length(const char *list) {
    const char *at = list, *end = list;
    while (*at && !begins_comment(at)) {
        end = at + word_length(at);
        at = end + strspn(end, " \t,");
    }
    return (size_t)(end - list);
}

const char *marked_colours_or(const char *value, const char *uncut, Ref ref, Text *colours) {
    if (!uncut) return value;
    size_t length = 0;
    if (ref.param->type == TYPE_COLOUR && ref.part == WHOLE_VALUE && !value[0] && !begins_comment(uncut))
        length = word_length(uncut);
    /* A number has always been a palette's index, so what follows one is a comment. */
    if (param_is_palette(ref.param) && (!value[0] || is_colour(uncut)) && !number_parse(value, &(double){0}))
        length = list_length(uncut);
    if (length == 0) return value;
    text_append(colours, uncut, length);
    return colours->chars;
}
