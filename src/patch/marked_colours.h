/* Telling #ff6a00 from a comment. It is a colour only where one is expected and the line would otherwise be no value
 * of that address, or a list of colours cut short. */
#pragma once

#include "base/text.h"
#include "param/param.h"

/* `value` is a value without its comment, and `uncut` the same with it, or NULL if it was quoted. Returns `value`, or
 * else the colours, which are put in `colours`. */
const char *marked_colours_or(const char *value, const char *uncut, Ref ref, Text *colours);
