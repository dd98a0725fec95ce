/* Text for JSON. */
#pragma once

#include <jansson.h>

/* Never NULL, even for text that is not UTF-8. */
json_t *json_of_text(const char *chars);
