#include "io/web/key.h"

#include "base/text.h"

#include <stdio.h>
#include <string.h>

enum { RANDOM_CHARS = 12 };
static const char KEY_CHARS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_";
/* These 32 are hard to mistake for each other. */
static const char CLEAR_CHARS[] = "abcdefghijkmnpqrstuvwxyz23456789";

static bool make_random(WebKey *key, Error *error) {
    unsigned char bytes[RANDOM_CHARS];
    FILE *source = fopen("/dev/urandom", "rb");
    bool ok = source && fread(bytes, sizeof bytes, 1, source) == 1;
    if (source) fclose(source);
    for (int i = 0; ok && i < RANDOM_CHARS; i++) key->chars[i] = CLEAR_CHARS[bytes[i] % (sizeof CLEAR_CHARS - 1)];
    return ok || error_set(error, "--key auto needs /dev/urandom; give a key of your own");
}

bool web_key_make(WebKey *key, const char *given, Error *error) {
    *key = (WebKey){""};
    if (!given) return true;
    if (strcmp(given, "auto") == 0) return make_random(key, error);
    return (strlen(given) >= KEY_LEAST_CHARS && !given[strspn(given, KEY_CHARS)] &&
            text_copy(key->chars, sizeof key->chars, given)) ||
           error_set(error, "--key takes auto, or %d to %d letters, digits, - and _", KEY_LEAST_CHARS, KEY_MOST_CHARS);
}

/* It takes as long whichever letter is wrong. */
static bool starts_with_key(const WebKey *key, const char *text) {
    size_t length = strlen(key->chars);
    if (strspn(text, KEY_CHARS) != length) return false;
    int differences = 0;
    for (size_t i = 0; i < length; i++) differences |= text[i] ^ key->chars[i];
    return differences == 0;
}

bool web_key_is_in(const WebKey *key, const char *text, const char *label) {
    const char *found = text ? strstr(text, label) : NULL;
    return found && starts_with_key(key, found + strlen(label));
}

void web_key_strip(const char *query, char *rest, size_t size) {
    rest[0] = '\0';
    for (const char *part = query; part && *part; part += *part == '&') {
        size_t length = strcspn(part, "&"), used = strlen(rest);
        if (!text_starts_with(part, "key="))
            snprintf(rest + used, size - used, "%s%.*s", used ? "&" : "", (int)length, part);
        part += length;
    }
}
