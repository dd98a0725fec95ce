#include "param/palette_text.h"

#include "base/hex_colour.h"
#include "base/number.h"

#include <string.h>

static const char SEPARATORS[] = " \t\r\n,";

bool palette_is_list(const char *text) {
    double index = 0;
    /* 000003 and 1e0000 could be colours, but they have always been indices. */
    if (number_parse(text, &index) && index < PALETTE_CLASSIC_COUNT) return false;
    size_t first = strcspn(text, SEPARATORS);
    return text[0] == '#' || text[first] || hex_colour_parse(text, first, &(HexColour){0});
}

bool palette_parse_list(const char *text, CustomPalette *custom, Error *error) {
    *custom = (CustomPalette){0};
    int count = 0;
    for (const char *at = text + strspn(text, SEPARATORS); *at; at += strspn(at, SEPARATORS)) {
        size_t length = strcspn(at, SEPARATORS);
        HexColour colour;
        if (!hex_colour_parse(at, length, &colour))
            return error_set(error, "'%.*s' is not a colour such as ff6a00, #ff6a00 or #f60",
                             length < 40 ? (int)length : 40, at);
        if (count == PALETTE_COLOUR_MAX) return error_set(error, "more than %d colours, the limit", PALETTE_COLOUR_MAX);
        custom->colours[count++] = colour.rgb;
        at += length;
    }
    custom->count = count;
    return count > 0 || error_set(error, "a palette needs at least one colour");
}

void palette_format(const Palette *palette, Text *text) {
    /* A lone colour has its mark, so that it cannot be taken for an index. */
    const char *first = palette->count == 1 ? "#" : "";
    for (int i = 0; i < palette->count; i++)
        text_printf(text, "%s%06x", i ? " " : first, (unsigned)palette->colours[i]);
}
