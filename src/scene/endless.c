#include "scene/endless.h"

#include "base/memory.h"
#include "base/suggest.h"

#include <string.h>

static const double LONGEST = 1e6;

static bool check_keys(json_t *given, Error *error) {
    static const char *const KEYS[] = {"PERIOD", "PATH", "SECONDS", "SWAY", "CLEARANCE", "LANDSCAPE", "IF"};
    const char *key;
    const json_t *value;
    json_object_foreach(given, key, value) {
        Suggestion nearest = suggestion_for(key);
        bool is_known = false;
        for (int i = 0; i < COUNT_OF(KEYS); i++) {
            suggestion_offer(&nearest, KEYS[i]);
            is_known |= strcmp(key, KEYS[i]) == 0;
        }
        if (!is_known) return error_set(error, "unknown key '%s'; the nearest is '%s'", key, nearest.best);
    }
    return true;
}

static bool read_number(const json_t *given, const char *key, double least, double *number, Error *error) {
    const json_t *value = json_object_get(given, key);
    if (value) *number = json_is_number(value) ? json_number_value(value) : NAN;
    return (*number >= least && *number <= LONGEST) ||
           error_set(error, "%s must be a number from %g to a million", key, least);
}

static bool read_point(const json_t *given, Vector *point) {
    for (size_t axis = 0; axis < 3; axis++) {
        const json_t *number = json_array_get(given, axis);
        point->at[axis] = json_number_value(number);
        if (!json_is_number(number) || fabs(point->at[axis]) > LONGEST) return false;
    }
    return json_array_size(given) == 3;
}

static bool read_path(Endless *endless, const json_t *given, Error *error) {
    if (!given) return true;
    if (json_array_size(given) < 2 || json_array_size(given) > PATH_POINT_MAX)
        return error_set(error, "PATH must be a list of 2 to %d points", PATH_POINT_MAX);
    endless->point_count = (int)json_array_size(given);
    for (int i = 0; i < endless->point_count; i++)
        if (!read_point(json_array_get(given, (size_t)i), &endless->points[i]))
            return error_set(error, "point %d of PATH must be a list of three numbers", i + 1);
    return true;
}

bool endless_read(Endless *endless, const json_t *header, Error *error) {
    json_t *given = json_object_get(header, "ENDLESS");
    if (!given) return true;
    *endless = (Endless){.is_declared = true,
                         .condition = json_string_value(json_object_get(given, "IF")),
                         .period = json_object_get(given, "PERIOD"),
                         .seconds = 10,
                         .sway = 0.1,
                         .clearance = 0.02,
                         .is_landscape = json_is_true(json_object_get(given, "LANDSCAPE"))};
    if (!check_keys(given, error)) return false;
    if (json_array_size(endless->period) != 3)
        return error_set(error, "needs a PERIOD along x, y and z, such as {\"PERIOD\": [2, 2, 0]}");
    return read_number(given, "SECONDS", 0.1, &endless->seconds, error) &&
           read_number(given, "SWAY", 0, &endless->sway, error) &&
           read_number(given, "CLEARANCE", 1e-6, &endless->clearance, error) &&
           read_path(endless, json_object_get(given, "PATH"), error);
}

bool endless_period(const Endless *endless, int axis, FormulaLookup lookup, const void *context, double *period,
                    Error *error) {
    const json_t *given = json_array_get(endless->period, (size_t)axis);
    double value = json_is_number(given) ? json_number_value(given) : NAN;
    *period = 0;
    if (json_is_string(given) && !formula_evaluate(json_string_value(given), lookup, context, &value, error))
        return error_prefix(error, "PERIOD: ");
    if (!(value >= 0 && value <= LONGEST)) return error_set(error, "each PERIOD must be from 0 to a million");
    *period = value;
    return true;
}

bool endless_check_path(const Endless *endless, Vector period, Error *error) {
    if (vector_length(period) == 0) return error_set(error, "the PERIOD must be above 0 along some axis");
    if (endless->point_count == 0) return true;
    Vector lap = vector_plus(endless->points[endless->point_count - 1], -1, endless->points[0]);
    for (int axis = 0; axis < 3; axis++)
        if (fabs(lap.at[axis] - (period.at[axis] > 0 ? round(lap.at[axis]) : 0)) > 1e-9)
            return error_set(error, "PATH must end where it begins, or whole periods from there, and along %c does not",
                             "xyz"[axis]);
    return true;
}
