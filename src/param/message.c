#include "param/message.h"

#include "base/number.h"
#include "base/text.h"

#include <math.h>

Argument argument_of_text(const char *text) {
    char trimmed[64];
    double number = NAN;
    if (!text_copy(trimmed, sizeof trimmed, text) || !number_parse(text_trim(trimmed), &number)) number = NAN;
    return (Argument){text, number};
}
