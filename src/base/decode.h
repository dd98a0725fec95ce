/* Turns a text file's bytes, however an editor saved them, into one form: UTF-8 with \n line ends. */
#pragma once

#include "base/text.h"

#include <stdint.h>

/* Takes UTF-8, UTF-16 with or without a byte-order mark, and otherwise Latin-1 as Windows extends it. No-break spaces
 * become spaces, the minus sign a hyphen, and zero-width marks go. Fails on data that is not text. */
bool decode_text(const unsigned char *bytes, size_t count, Text *decoded, Error *error);

bool decode_is_utf8(const char *chars);
/* Moves `*chars`, which is not at its end, past one character of UTF-8 or Latin-1. */
uint32_t decode_next_character(const char **chars);
