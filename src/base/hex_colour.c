#include "base/hex_colour.h"

#include "base/text.h"

#include <ctype.h>

bool hex_colour_parse(const char *chars, size_t length, HexColour *colour) {
    if (length < sizeof "#rgb" - 1) return false;
    size_t mark = chars[0] == '#' ? 1 : text_starts_with(chars, "0x") ? 2 : 0;
    size_t digits = length - mark;
    bool is_short = mark == 1 && (digits == 3 || digits == 4);
    if (!is_short && digits != 6 && digits != 8) return false;
    uint32_t bits = 0;
    for (size_t i = mark; i < length; i++) {
        int letter = tolower((unsigned char)chars[i]);
        if (!isxdigit(letter)) return false;
        uint32_t digit = (uint32_t)(isdigit(letter) ? letter - '0' : letter - 'a' + 10);
        bits = is_short ? bits << 8 | digit * 0x11 : bits << 4 | digit;
    }
    bool has_alpha = digits % 4 == 0;
    *colour = has_alpha ? (HexColour){bits >> 8, (uint8_t)bits} : (HexColour){bits, 0xff};
    return true;
}
