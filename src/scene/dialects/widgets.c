#include "scene/dialects/widgets.h"

#include "base/maths.h"
#include "base/memory.h"
#include "base/vector.h"
#include "scene/dialects/webgl.h"

#include <stdlib.h>
#include <string.h>

enum { NUMBERS_MAX = 3 * VECTOR_MAX, PRESET_MAX = 256 };
/* Room is left for the choice of preset, and for the time and its rate. */
enum { WIDGET_MAX = SCENE_INPUT_MAX - 3 };

typedef struct {
    double at[NUMBERS_MAX];
    int count;
} Numbers;

/* Takes whatever numbers stand in the text, up to a closing bracket. */
static Numbers numbers_in(const char *text) {
    Numbers numbers = {.count = 0};
    while (*text && *text != ']' && numbers.count < NUMBERS_MAX) {
        char *end = NULL;
        double number = strchr("+-.0123456789", *text) ? strtod(text, &end) : 0;
        if (text_starts_with(text, "true") || text_starts_with(text, "false"))
            numbers.at[numbers.count++] = text_starts_with(text, "true");
        if (end && end > text) numbers.at[numbers.count++] = isfinite(number) ? clamp(number, -1e9, 1e9) : 0;
        text = end && end > text ? end : text + 1;
    }
    return numbers;
}

static json_t *json_of_parts(const double *parts, int count) {
    if (count == 1) return json_real(parts[0]);
    json_t *list = json_array();
    for (int i = 0; i < count; i++) json_array_append_new(list, json_real(parts[i]));
    return list;
}

typedef struct {
    double low[VECTOR_MAX], initial[VECTOR_MAX], high[VECTOR_MAX];
} Widget;

/* A slider has three numbers or three tuples. A colour has red, green and blue, and in a vec4 a slider for w first. */
static Widget widget_of(const char *text, int parts) {
    Widget widget = {.high = {1, 1, 1, 1}};
    const char *open = strchr(text, '[');
    Numbers numbers = numbers_in(open ? open : "");
    if (text_contains(text, "slider")) {
        for (int i = 0; i < parts; i++) {
            widget.low[i] = numbers.at[i];
            widget.initial[i] = numbers.at[parts + i];
            widget.high[i] = numbers.at[2 * parts + i];
        }
    } else if (parts == 4) {
        widget = (Widget){{0, 0, 0, numbers.at[0]},
                          {numbers.at[3], numbers.at[4], numbers.at[5], numbers.at[1]},
                          {1, 1, 1, numbers.at[2]}};
    } else {
        memcpy(widget.initial, numbers.at, sizeof widget.initial);
    }
    return widget;
}

static json_t *input_named(const json_t *inputs, const char *name) {
    for (size_t i = 0; i < json_array_size(inputs); i++)
        if (text_equals(header_string(json_array_get(inputs, i), "NAME", ""), name)) return json_array_get(inputs, i);
    return NULL;
}

/* Fragmentarium's time stands still until an animation is played, so here it moves only while its rate is not 0. */
static void add_time(json_t *inputs) {
    if (input_named(inputs, "time") || input_named(inputs, "time_rate")) return;
    json_array_append_new(inputs, json_pack("{ss ss si si sb ss ss}", "NAME", "time", "TYPE", "float", "MIN", 0, "MAX",
                                            3600, "CYCLIC", true, "UNIT", "s", "LABEL", "The moment of its animation"));
    json_array_append_new(inputs,
                          json_pack("{ss ss si si s[ii] ss ss}", "NAME", "time_rate", "TYPE", "float", "MIN", 0, "MAX",
                                    2, "LEGAL", -100, 100, "RATE_OF", "time", "LABEL", "At 1 its animation plays"));
}

static void add_input(json_t *inputs, const char *name, const Token *type, const Widget *widget, int parts) {
    GlslName kind = parts > 1 ? glsl_name("point%dD", parts)
                              : glsl_name("%s", token_is(type, "int")    ? "long"
                                                : token_is(type, "bool") ? "bool"
                                                                         : "float");
    json_t *input = json_pack("{ss ss so so so}", "NAME", name, "TYPE", kind.chars, "DEFAULT",
                              json_of_parts(widget->initial, parts), "MIN", json_of_parts(widget->low, parts), "MAX",
                              json_of_parts(widget->high, parts));
    /* A preset may pass a slider's ends. A whole number is mostly a count of iterations, which must not run away. */
    if (token_float_parts(type) > 0) json_object_set_new(input, "LEGAL", json_pack("[ff]", -1e9, 1e9));
    json_array_append_new(inputs, input);
}

static void write_fixed(const char *name, const Token *type, const Widget *widget, int parts, Text *code) {
    text_printf(code, "uniform %.*s %s = %.*s(", type->length, type->chars, name, type->length, type->chars);
    for (int i = 0; i < parts; i++) text_printf(code, "%s%.9e", i ? ", " : "", widget->initial[i]);
    text_printf(code, ");");
}

static void read_declaration(json_t *inputs, const Token *type, const char *widget_text, Text *code) {
    GlslName name = glsl_name("%.*s", type[1].length, type[1].chars);
    int parts = token_is_among(type, "int bool") ? 1 : token_float_parts(type);
    const json_t *earlier = input_named(inputs, name.chars);
    if (strcmp(header_string(earlier, "NAME", ""), name.chars) == 0) return;
    if (token_is(type, "float") && token_is(type + 1, "time") && !strchr(widget_text, '[') && !earlier) {
        add_time(inputs);
    } else if (parts == 0 || !strchr(widget_text, '[')) {
        text_printf(code, "uniform %.*s %s;", type->length, type->chars, name.chars);
    } else {
        Widget widget = widget_of(widget_text, parts);
        /* Addresses ignore case, and these two are nacci's own. */
        bool is_taken = earlier || text_equals(name.chars, "name") || text_equals(name.chars, "preset");
        if (is_taken || json_array_size(inputs) >= WIDGET_MAX)
            write_fixed(name.chars, type, &widget, parts, code);
        else
            add_input(inputs, name.chars, type, &widget, parts);
    }
}

bool widgets_read_uniform(json_t *inputs, const char *line, Text *code) {
    Tokens tokens = tokens_of(line);
    const Token *type = tokens.at + 1;
    bool is_uniform = tokens.count >= 4 && token_is(tokens.at, "uniform") && type->is_word && type[1].is_word &&
                      token_is(type + 2, ";") && !token_is(type + 3, "uniform");
    if (is_uniform) read_declaration(inputs, type, type[3].chars, code);
    tokens_free(&tokens);
    return is_uniform;
}

static void set_numbers(json_t *values, const char *address, const double *numbers, int count) {
    Text text = {0};
    for (int i = 0; i < count; i++) text_printf(&text, "%s%.9g", i ? " " : "", numbers[i]);
    json_object_set_new(values, address, json_string(text_chars(&text)));
    text_free(&text);
}

static Vector vector_or(const json_t *preset, const char *name, Vector fallback) {
    Numbers numbers = numbers_in(header_string(preset, name, ""));
    return numbers.count >= 3 ? (Vector){{numbers.at[0], numbers.at[1], numbers.at[2]}} : fallback;
}

/* Fragmentarium's Target only gives the direction. nacci's camera turns round its own, so that is put where the line of
 * sight passes nearest the origin. */
static void set_camera(json_t *values, const json_t *preset) {
    Vector eye = vector_or(preset, "Eye", (Vector){{0, 0, -10}}), up = vector_or(preset, "Up", (Vector){{0, 1, 0}});
    Vector sight = vector_plus(vector_or(preset, "Target", (Vector){{0}}), -1, eye);
    if (vector_length(sight) < 1e-9) return;
    Vector forward = vector_unit(sight);
    double distance = fmax(-vector_dot(eye, forward), fmax(0.25 * vector_length(eye), 0.05));
    double yaw_deg = atan2(-forward.at[1], -forward.at[0]) / radians(1),
           pitch_deg = asin(clamp(-forward.at[2], -1, 1)) / radians(1);
    Vector right = vector_at_angles(yaw_deg + 90, 0), level_up = vector_cross(right, forward);
    Numbers view = numbers_in(header_string(preset, "FOV", "0.4"));
    set_numbers(values, "/camera/target", vector_plus(eye, distance, forward).at, 3);
    set_numbers(values, "/camera/distance", &distance, 1);
    set_numbers(values, "/camera/yaw", &yaw_deg, 1);
    set_numbers(values, "/camera/pitch", &pitch_deg, 1);
    double roll_deg = atan2(vector_dot(up, right), vector_dot(up, level_up)) / radians(1),
           fov_deg = 2 * atan(view.at[0]) / radians(1);
    set_numbers(values, "/camera/roll", &roll_deg, 1);
    set_numbers(values, "/camera/fov", &fov_deg, 1);
}

/* Fragmentarium sees so far from the eye, and nacci so far from the origin. */
static void set_reach(json_t *values, const json_t *preset) {
    Numbers given = numbers_in(header_string(preset, "MaxDistance", "20"));
    double reach = fmax(given.at[0], 2 * vector_length(vector_or(preset, "Eye", (Vector){{0}})));
    set_numbers(values, "/scene/MaxDistance", &(double){clamp(reach, 1, 100)}, 1);
}

static json_t *values_of(const json_t *inputs, const json_t *preset) {
    json_t *values = json_object();
    for (size_t i = 0; i < json_array_size(inputs); i++) {
        const json_t *input = json_array_get(inputs, i);
        const char *name = header_string(input, "NAME", "");
        int parts = (int)fmax((double)json_array_size(json_object_get(input, "DEFAULT")), 1);
        Numbers numbers = numbers_in(header_string(preset, name, ""));
        if (text_equals(header_string(input, "TYPE", ""), "bool")) numbers.at[0] = numbers.at[0] != 0;
        if (numbers.count >= parts) set_numbers(values, glsl_name("/scene/%s", name).chars, numbers.at, parts);
    }
    if (!json_object_get(preset, "Eye")) return values;
    set_camera(values, preset);
    if (strcmp(header_string(input_named(inputs, "MaxDistance"), "TYPE", ""), "float") == 0) set_reach(values, preset);
    return values;
}

void widgets_add_presets(json_t *header, json_t *presets) {
    json_t *inputs = json_object_get(header, "INPUTS"), *translated = json_object(), *preset;
    json_t *defaults = json_object(), *labels = json_array(), *numbers = json_array();
    set_camera(defaults, NULL);
    const char *name;
    size_t first = 0;
    json_object_foreach(presets, name, preset) {
        if (json_array_size(labels) == PRESET_MAX) break;
        if (text_equals(name, "default")) first = json_array_size(labels);
        json_object_set_new(translated, name, values_of(inputs, preset));
        json_array_append_new(numbers, json_integer((json_int_t)json_array_size(labels)));
        json_array_append_new(labels, json_string(name));
    }
    if (json_array_size(labels) > 0) {
        json_object_update(defaults, json_object_get(translated, json_string_value(json_array_get(labels, first))));
        json_array_insert_new(inputs, 0,
                              json_pack("{ss ss sO sO si ss}", "NAME", "preset", "TYPE", "long", "LABELS", labels,
                                        "VALUES", numbers, "DEFAULT", (int)first, "LABEL",
                                        "Sets the sliders and the camera"));
        json_object_set(header, "PRESETS", translated);
    }
    json_object_set_new(header, "DEFAULTS", defaults);
    json_decref(translated);
    json_decref(labels);
    json_decref(numbers);
}
