#include "io/web/json_text.h"

#include "base/decode.h"

#include <string.h>

json_t *json_of_text(const char *chars) {
    if (decode_is_utf8(chars)) return json_string(chars);
    Text decoded = {0};
    Error unused;
    decode_text((const unsigned char *)chars, strlen(chars), &decoded, &unused);
    json_t *string = json_string(text_chars(&decoded));
    text_free(&decoded);
    return string;
}
