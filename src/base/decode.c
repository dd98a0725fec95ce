#include "base/decode.h"

#include <stdint.h>
#include <string.h>

typedef enum { UTF8_OR_LATIN1, UTF16_LITTLE, UTF16_BIG } Encoding;

#define NOT_A_CHARACTER UINT32_MAX

typedef struct {
    const unsigned char *at, *end;
} Bytes;

static uint32_t next_utf8(Bytes *bytes) {
    static const uint32_t SMALLEST[] = {0, 0x80, 0x800, 0x10000};
    uint32_t code = *bytes->at++;
    if (code < 0x80) return code;
    int more = code >= 0xf8 ? 0 : code >= 0xf0 ? 3 : code >= 0xe0 ? 2 : code >= 0xc0 ? 1 : 0;
    if (!more || bytes->end - bytes->at < more) return NOT_A_CHARACTER;
    code &= 0x3fU >> more;
    for (int i = 0; i < more; i++) {
        if ((*bytes->at & 0xc0) != 0x80) return NOT_A_CHARACTER;
        code = code << 6 | (*bytes->at++ & 0x3fU);
    }
    return code < SMALLEST[more] || code > 0x10ffff || (code & ~0x7ffU) == 0xd800 ? NOT_A_CHARACTER : code;
}

static uint32_t next_utf16_unit(Bytes *bytes, bool big) {
    if (bytes->end - bytes->at < 2) return NOT_A_CHARACTER;
    uint32_t first = *bytes->at++, second = *bytes->at++;
    return big ? first << 8 | second : second << 8 | first;
}

static uint32_t next_utf16(Bytes *bytes, bool big) {
    uint32_t high = next_utf16_unit(bytes, big);
    if ((high & ~0x7ffU) != 0xd800) return high;
    uint32_t low = next_utf16_unit(bytes, big);
    if (high >= 0xdc00 || (low & ~0x3ffU) != 0xdc00) return NOT_A_CHARACTER;
    return 0x10000 + ((high & 0x3ff) << 10 | (low & 0x3ff));
}

static uint32_t next_latin1(Bytes *bytes) {
    static const uint16_t WINDOWS_1252[32] = {0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021,
                                              0x2c6,  0x2030, 0x160,  0x2039, 0x152,  0x8d,   0x17d,  0x8f,
                                              0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
                                              0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
    uint32_t code = *bytes->at++;
    return code >= 0x80 && code < 0xa0 ? WINDOWS_1252[code - 0x80] : code;
}

static uint32_t next_character(Bytes *bytes, Encoding encoding) {
    if (encoding != UTF8_OR_LATIN1) return next_utf16(bytes, encoding == UTF16_BIG);
    /* The encoding is decided character by character, since a file that two editors have touched can hold both. */
    Bytes before = *bytes;
    uint32_t code = next_utf8(bytes);
    if (code != NOT_A_CHARACTER) return code;
    *bytes = before;
    return next_latin1(bytes);
}

static bool is_utf8(Bytes bytes) {
    while (bytes.at < bytes.end)
        if (next_utf8(&bytes) == NOT_A_CHARACTER) return false;
    return true;
}

static Encoding detect(Bytes bytes) {
    if (bytes.end - bytes.at >= 2) {
        unsigned first = bytes.at[0], second = bytes.at[1];
        if ((first == 0xff && second == 0xfe) || (first && !second)) return UTF16_LITTLE;
        if ((first == 0xfe && second == 0xff) || (!first && second)) return UTF16_BIG;
    }
    return UTF8_OR_LATIN1;
}

static void append_utf8(Text *text, uint32_t code) {
    static const unsigned LEAD[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    char chars[4];
    for (int i = more; i > 0; i--, code >>= 6) chars[i] = (char)(0x80 | (code & 0x3f));
    chars[0] = (char)(LEAD[more] | code);
    text_append(text, chars, (size_t)more + 1);
}

static void append_plain(Text *text, uint32_t code, uint32_t previous) {
    enum { BYTE_ORDER_MARK = 0xfeff, ZERO_WIDTH_SPACE = 0x200b, DOS_END_OF_FILE = 0x1a, MINUS_SIGN = 0x2212 };
    if (code == BYTE_ORDER_MARK || code == ZERO_WIDTH_SPACE || code == DOS_END_OF_FILE) return;
    if (code == '\n' && previous == '\r') return;
    bool is_space = code == 0xa0 || code == 0x202f || (code >= 0x2000 && code <= 0x200a);
    append_utf8(text, is_space ? ' ' : code == '\r' ? '\n' : code == MINUS_SIGN ? '-' : code);
}

bool decode_text(const unsigned char *bytes, size_t count, Text *decoded, Error *error) {
    Bytes rest = {bytes, bytes + count};
    Encoding encoding = detect(rest);
    text_append(decoded, "", 0);
    for (uint32_t previous = 0; rest.at < rest.end;) {
        uint32_t code = next_character(&rest, encoding);
        if (code == 0 || code == NOT_A_CHARACTER)
            return error_set(error, "not a text file (binary data near byte %td)", rest.at - bytes);
        append_plain(decoded, code, previous);
        previous = code;
    }
    return true;
}

bool decode_is_utf8(const char *chars) {
    const unsigned char *bytes = (const unsigned char *)chars;
    return is_utf8((Bytes){bytes, bytes + strlen(chars)});
}

uint32_t decode_next_character(const char **chars) {
    Bytes bytes = {(const unsigned char *)*chars, (const unsigned char *)*chars + strnlen(*chars, 4)};
    uint32_t code = next_character(&bytes, UTF8_OR_LATIN1);
    *chars = (const char *)bytes.at;
    return code;
}
