#include "scene/input.h"

#include "base/memory.h"
#include "base/number.h"
#include "base/suggest.h"
#include "param/value_text.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* point3D and point4D are nacci's own. */
static const struct {
    const char *isf_name, *glsl_type;
    ParamType type;
    int parts;
} KINDS[] = {
    {"float", "float", TYPE_NUMBER, 0},  {"long", "int", TYPE_WHOLE, 0},      {"bool", "bool", TYPE_BOOLEAN, 0},
    {"event", "bool", TYPE_BOOLEAN, 0},  {"color", "vec4", TYPE_COLOUR, 4},   {"point2D", "vec2", TYPE_VECTOR, 2},
    {"point3D", "vec3", TYPE_VECTOR, 3}, {"point4D", "vec4", TYPE_VECTOR, 4}, {"image", NULL, TYPE_PICTURE, 0},
};

static const Range UNBOUNDED = {-1e9, 1e9};

bool input_is_identifier(const char *name) {
    if (!name || !name[0] || isdigit((unsigned char)name[0]) || strlen(name) > INPUT_NAME_MAX) return false;
    for (; *name; name++)
        if (!isalnum((unsigned char)*name) && *name != '_') return false;
    return true;
}

const char *header_string(const json_t *object, const char *key, const char *fallback) {
    const char *string = json_string_value(json_object_get(object, key));
    return string ? string : fallback;
}

static bool read_kind(const json_t *entry, SceneInput *input, Param *param, Error *error) {
    Suggestion nearest = suggestion_for(header_string(entry, "TYPE", ""));
    for (int i = 0; i < COUNT_OF(KINDS); i++) {
        suggestion_offer(&nearest, KINDS[i].isf_name);
        if (nearest.distance > 0) continue;
        input->glsl_type = KINDS[i].glsl_type;
        param->type = KINDS[i].type;
        param->parts = KINDS[i].parts;
        if (text_equals(KINDS[i].isf_name, "event")) param->flags |= PARAM_EVENT;
        bool cyclic = json_is_true(json_object_get(entry, "CYCLIC"));
        if (cyclic && param->type == TYPE_NUMBER) param->type = TYPE_CYCLIC;
        if (cyclic && param->type == TYPE_VECTOR) param->flags |= PARAM_WRAPS;
        input->constant = json_is_true(json_object_get(entry, "CONSTANT"));
        if (input->constant && param->type != TYPE_WHOLE && param->type != TYPE_BOOLEAN)
            return error_set(error, "only a long or a bool can be CONSTANT");
        return true;
    }
    return error_set(error, "TYPE '%s' is not supported; the nearest is '%s'", nearest.typed, nearest.best);
}

/* A vector's parts share one range: the widest. */
static double bound_or(const json_t *bound, double (*pick)(double, double), double fallback) {
    double extreme = json_is_number(bound) ? json_number_value(bound) : NAN;
    for (size_t i = 0; i < json_array_size(bound); i++)
        extreme = pick(extreme, json_number_value(json_array_get(bound, i)));
    return isnan(extreme) ? fallback : fmin(fmax(extreme, UNBOUNDED.low), UNBOUNDED.high);
}

static bool read_ranges(const json_t *entry, Param *param, Error *error) {
    const json_t *min = json_object_get(entry, "MIN"), *max = json_object_get(entry, "MAX");
    const json_t *legal = json_object_get(entry, "LEGAL");
    if (bound_or(min, fmin, UNBOUNDED.low) >
        bound_or(max, fmax, UNBOUNDED.high)) { /* some headers have them the other way round */
        min = max;
        max = json_object_get(entry, "MIN");
    }
    Range declared = {bound_or(min, fmin, UNBOUNDED.low), bound_or(max, fmax, UNBOUNDED.high)};
    param->legal = (Range){bound_or(legal, fmin, declared.low), bound_or(legal, fmax, declared.high)};
    param->fader.low = bound_or(min, fmin, fmin(0, declared.high - 1));
    param->fader.high = bound_or(max, fmax, param->fader.low + 1);
    if (param->type == TYPE_BOOLEAN) param->fader = (Range){0};
    return !param_limits(param).wraps || param->legal.low < param->legal.high || error_set(error, "the range is empty");
}

static void read_choices(const json_t *entry, SceneInput *input, Param *param) {
    const json_t *values = json_object_get(entry, "VALUES"), *labels = json_object_get(entry, "LABELS");
    size_t count = json_array_size(values);
    if (param->type != TYPE_WHOLE || count == 0) return;
    input->labels = memory_alloc(count * sizeof *input->labels);
    input->choice_values = memory_alloc(count * sizeof *input->choice_values);
    for (size_t i = 0; i < count; i++) {
        const char *label = json_string_value(json_array_get(labels, i));
        input->choice_values[i] = (int)bound_or(json_array_get(values, i), fmin, 0);
        input->labels[i] = memory_copy_text(label && label[0] ? label : number_format(input->choice_values[i]).chars);
    }
    input->choices = (Choices){input->labels, sizeof *input->labels, (int)count};
    param->choices = &input->choices;
    param->type = TYPE_CHOICE;
    param->fader = (Range){0};
}

/* Some editors write numbers and booleans as strings. It is NaN if the value is neither. */
static double number_in(const json_t *given) {
    const char *text = json_string_value(given);
    if (!text)
        return json_is_number(given)    ? json_number_value(given)
               : json_is_boolean(given) ? (double)json_is_true(given)
                                        : NAN;
    if (text_equals(text, "true") || text_equals(text, "yes")) return 1;
    if (text_equals(text, "false") || text_equals(text, "no")) return 0;
    double number;
    return number_parse(text, &number) ? number : NAN;
}

static double number_or_zero(const json_t *given) {
    return isnan(number_in(given)) ? 0 : number_in(given);
}

static bool read_default(const json_t *entry, SceneInput *input, Param *param, Error *error) {
    const json_t *given = json_object_get(entry, "DEFAULT");
    if (given && !json_is_null(given) && (param->parts ? !json_is_array(given) : isnan(number_in(given))))
        return error_set(error, "DEFAULT must be %s", param->parts ? "a list of numbers" : "a number");
    double slots[VECTOR_MAX] = {number_or_zero(given), 0, 0, param->type == TYPE_COLOUR};
    for (size_t i = 0; i < json_array_size(given) && i < VECTOR_MAX; i++)
        slots[i] = number_or_zero(json_array_get(given, i));
    if (param->type == TYPE_CHOICE) {
        int index = input->choices.count - 1;
        while (index > 0 && input->choice_values[index] != slots[0]) index--;
        slots[0] = index;
    }
    Limits limits = param_limits(param);
    for (int i = 0; i < VECTOR_MAX; i++) slots[i] = limits_apply(&limits, slots[i]);
    Text text = {0};
    value_format((Ref){param, 0, WHOLE_VALUE}, slots, &text);
    param->initial = input->initial = text.chars;
    return true;
}

bool input_read(const json_t *entry, int index, SceneInput *input, Param *param, Error *error) {
    *input = (SceneInput){.name = header_string(entry, "NAME", NULL), .rate_of = header_string(entry, "RATE_OF", NULL)};
    if (!input_is_identifier(input->name) || text_equals(input->name, "name"))
        return error_set(error, "input %d needs a NAME of up to %d letters, digits and underscores, other than 'name'",
                         index + 1, INPUT_NAME_MAX);
    /* GLSL reserves that word. */
    input->glsl_name = strcmp(input->name, "layout") == 0 ? "nacci_layout" : input->name;
    for (int shader_slot = 0; shader_slot < SHADER_SLOT_COUNT; shader_slot++)
        snprintf(input->addresses[shader_slot], sizeof input->addresses[shader_slot], "%s%s",
                 shader_slot_prefix(shader_slot), input->name);
    *param = (Param){
        .address = input->addresses[0],
        .initial = "",
        .offset = offsetof(Values, picture.layer.inputs) + (size_t)index * VECTOR_MAX * sizeof(double),
        .unit = header_string(entry, "UNIT", NULL),
        .help = header_string(entry, "LABEL", input->name),
        .flags = PARAM_SCENE_OWNED,
    };
    bool ok = read_kind(entry, input, param, error);
    if (ok && param->type == TYPE_PICTURE) {
        param->flags = 0;
        return true;
    }
    ok = ok && read_ranges(entry, param, error);
    if (ok) read_choices(entry, input, param);
    return (ok && read_default(entry, input, param, error)) || error_prefix(error, "input '%s': ", input->name);
}

int input_whole(const SceneInput *input, double value) {
    return input->choice_values ? input->choice_values[(int)value] : (int)value;
}

void input_free(SceneInput *input) {
    for (int i = 0; i < input->choices.count; i++) free(input->labels[i]);
    free(input->labels);
    free(input->choice_values);
    free(input->initial);
}
