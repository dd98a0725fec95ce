/* Values as text. Patches, --set and OSC all come through this one parser, so they cannot disagree. */
#pragma once

#include "param/param.h"

typedef struct {
    double slots[1 + SLOTS_IN(CustomPalette)]; /* the first ref_width of them */
    bool adjusted;                             /* it was out of range, or a fraction where a whole number belongs */
} Parsed;

/* One number, which may have a decimal comma where that is not ambiguous. */
bool value_parse_number(const char *text, double *number, Error *error);
/* For rows that have slots. */
bool value_parse(Ref ref, const char *text, Parsed *parsed, Error *error);
Parsed value_of_custom_palette(const CustomPalette *custom);

/* Appends text that value_parse reads back exactly. */
void value_format(Ref ref, const double *slots, Text *text);

/* Gives every instance of `param` its default. */
void value_reset(const Param *param, Values *values);

/* Gives every row of the table its default. */
void values_reset(Values *values);
