#include "param/pattern.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>

/* Bit i says that the pattern so far can match the name's first i characters. */
typedef uint64_t Reach;

Segments segments_of(const char *address) {
    Segments segments = {0};
    while (*address == '/') {
        if (segments.count == SEGMENTS_MAX) return (Segments){0};
        size_t length = strcspn(++address, "/");
        segments.at[segments.count++] = (Segment){address, length};
        address += length;
    }
    return segments;
}

bool segment_is_pattern(Segment segment) {
    return strcspn(segment.chars, PATTERN_CHARS) < segment.length;
}

bool address_is_pattern(const char *address) {
    return strpbrk(address, PATTERN_CHARS) != NULL;
}

static int folded(char letter) {
    return tolower((unsigned char)letter);
}

static bool set_holds(Segment set, char letter) {
    bool negated = set.length > 0 && set.chars[0] == '!';
    for (size_t i = negated; i < set.length; i++) {
        int low = folded(set.chars[i]), high = low;
        if (i + 2 < set.length && set.chars[i + 1] == '-') high = folded(set.chars[i += 2]);
        if (folded(letter) >= low && folded(letter) <= high) return !negated;
    }
    return negated;
}

static Reach after_set(Reach reach, Segment set, Segment name) {
    Reach next = 0;
    for (size_t i = 0; i < name.length; i++)
        if (reach >> i & 1 && set_holds(set, name.chars[i])) next |= (Reach)2 << i;
    return next;
}

static Reach after_word(Reach reach, Segment word, Segment name) {
    Reach next = 0;
    for (size_t i = 0; i + word.length <= name.length; i++)
        if (reach >> i & 1 && strncasecmp(word.chars, name.chars + i, word.length) == 0)
            next |= (Reach)1 << (i + word.length);
    return next;
}

static Reach after_alternatives(Reach reach, Segment list, Segment name) {
    Reach next = 0;
    for (size_t start = 0, end = 0; end <= list.length; end++) {
        if (end < list.length && list.chars[end] != ',') continue;
        next |= after_word(reach, (Segment){list.chars + start, end - start}, name);
        start = end + 1;
    }
    return next;
}

bool segment_matches(Segment pattern, Segment name) {
    if (name.length > SEGMENT_NAME_MAX) return false;
    Reach reach = 1;
    const char *end = pattern.chars + pattern.length;
    for (const char *at = pattern.chars; at < end && reach; at++) {
        if (*at == '*') {
            reach |= ~(reach - 1); /* This sets every length from the shortest up. */
        } else if (*at == '?') {
            reach <<= 1;
        } else if (*at == '[' || *at == '{') {
            const char *close = memchr(at, *at == '[' ? ']' : '}', (size_t)(end - at));
            if (!close) return false;
            Segment inside = {at + 1, (size_t)(close - at - 1)};
            reach = *at == '[' ? after_set(reach, inside, name) : after_alternatives(reach, inside, name);
            at = close;
        } else {
            reach = after_word(reach, (Segment){at, 1}, name);
        }
    }
    return reach >> name.length & 1;
}

bool pattern_matches(const char *pattern, const char *address) {
    if (strcmp(pattern, address) == 0) return true;
    if (!address_is_pattern(pattern)) return false;
    Segments wanted = segments_of(pattern), names = segments_of(address);
    if (wanted.count == 0 || wanted.count != names.count) return false;
    for (int i = 0; i < names.count; i++)
        if (!segment_matches(wanted.at[i], names.at[i])) return false;
    return true;
}
