/* The arithmetic in which ISF gives a buffer's size, such as `floor($WIDTH / 4)`. */
#pragma once

#include "base/error.h"

/* Gives the value of `$name`, or NaN if there is none. */
typedef double (*FormulaLookup)(const char *name, const void *context);

/* Knows + - * / and brackets, and floor, ceil, round, abs, sqrt, exp, log, min, max, pow and mod. */
bool formula_evaluate(const char *text, FormulaLookup lookup, const void *context, double *value, Error *error);
