/* OSC 1.0 address patterns: ? * [a-z] [!a-z] {one,two}, none of which crosses a slash. Matching never backtracks, so
 * no pattern can make it slow. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define PATTERN_CHARS "?*[{"

enum { SEGMENTS_MAX = 16, SEGMENT_NAME_MAX = 63 };

typedef struct {
    const char *chars;
    size_t length;
} Segment;

typedef struct {
    Segment at[SEGMENTS_MAX];
    int count; /* 0 if the address has no leading slash or too many segments */
} Segments;

Segments segments_of(const char *address);
bool segment_is_pattern(Segment segment);
bool address_is_pattern(const char *address);

/* Ignores ASCII case. A name longer than SEGMENT_NAME_MAX matches nothing. */
bool segment_matches(Segment pattern, Segment name);

/* Matches whole addresses. Without pattern characters the two must be the same to the letter. */
bool pattern_matches(const char *pattern, const char *address);
