/* The key that --key asks of every web request. */
#pragma once

#include "base/error.h"

#include <stddef.h>

enum { KEY_LEAST_CHARS = 8, KEY_MOST_CHARS = 64 };

/* It is empty if none is needed. */
typedef struct {
    char chars[KEY_MOST_CHARS + 1];
} WebKey;

/* `given` is the key, `auto` for a random one, or NULL for none. */
bool web_key_make(WebKey *key, const char *given, Error *error);
/* Returns whether `text`, a header or a query, has `label` and then the key. `text` may be NULL. */
bool web_key_is_in(const WebKey *key, const char *text, const char *label);
/* Copies a query without its `key=` part. */
void web_key_strip(const char *query, char *rest, size_t size);
