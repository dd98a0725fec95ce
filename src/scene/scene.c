#include "scene/scene.h"

#include "base/memory.h"
#include "base/number.h"
#include "param/value_text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

Space scene_space(const Scene *scene, const Scene *upper, const Texts *texts) {
    return (Space){{scene ? scene->params : NULL, upper ? upper->upper_params : NULL},
                   {scene ? scene->input_count : 0, upper ? upper->input_count : 0},
                   texts};
}

static int input_index(const Scene *scene, const char *name) {
    for (int i = 0; i < scene->input_count; i++)
        if (scene->inputs[i].name && text_equals(scene->inputs[i].name, name)) return i;
    return -1;
}

const double *scene_input(const Scene *scene, const LayerValues *layer, const char *name) {
    int index = input_index(scene, name);
    return index < 0 ? NULL : layer->inputs[index];
}

static bool read_inputs(Scene *scene, Error *error) {
    const json_t *inputs = json_object_get(scene->header, "INPUTS");
    if (inputs && !json_is_array(inputs)) return error_set(error, "INPUTS must be a list");
    if (json_array_size(inputs) > SCENE_INPUT_MAX) return error_set(error, "more than %d INPUTS", SCENE_INPUT_MAX);
    for (int i = 0; i < (int)json_array_size(inputs); i++) {
        scene->input_count++;
        if (!input_read(json_array_get(inputs, (size_t)i), i, &scene->inputs[i], &scene->params[i], error))
            return false;
        scene->upper_params[i] = scene->params[i];
        scene->upper_params[i].address = scene->inputs[i].upper_address;
        scene->upper_params[i].offset += sizeof(LayerValues);
        if (input_index(scene, scene->inputs[i].name) != i)
            return error_set(error, "two inputs are named '%s'", scene->inputs[i].name);
    }
    return true;
}

static bool check_constants(const Scene *scene, Error *error) {
    int count = 0;
    for (int i = 0; i < scene->input_count; i++) count += scene->inputs[i].constant;
    return count <= CONSTANT_MAX || error_set(error, "more than %d CONSTANT inputs", CONSTANT_MAX);
}

static bool read_flows(Scene *scene, Error *error) {
    for (int i = 0; i < scene->input_count; i++) {
        const SceneInput *input = &scene->inputs[i];
        if (!input->rate_of) continue;
        int moved = input_index(scene, input->rate_of);
        Ref rate = {&scene->params[i], 0, WHOLE_VALUE}, phase = {&scene->params[moved < 0 ? i : moved], 0, WHOLE_VALUE};
        Limits limits = param_limits(phase.param);
        if (moved < 0 || !limits.wraps || ref_width(rate) != ref_width(phase))
            return error_set(error, "input '%s': RATE_OF must name a CYCLIC input of the same size", input->name);
        for (int part = 0; part < ref_width(rate); part++) {
            if (scene->flow_count == SCENE_FLOW_MAX) return error_set(error, "more than %d rates", SCENE_FLOW_MAX);
            scene->flows[scene->flow_count++] =
                (Flow){ref_slot(rate) + part, ref_slot(phase) + part, limits.range.high - limits.range.low};
        }
    }
    return true;
}

static bool read_default(const Scene *scene, const char *address, const json_t *given, Values *values, Error *error) {
    Space space = scene_space(scene, NULL, NULL);
    Ref ref;
    if (!space_find(&space, address, &ref))
        return error_set(error, "no such address; the nearest is %s", space_suggest(&space, address).best);
    if (!(ref.param->flags & PARAM_SCENE_OWNED)) return error_set(error, "that belongs to the patch, not to a scene");
    NumberText number = number_format(json_number_value(given));
    const char *text = json_is_number(given) ? number.chars : json_string_value(given);
    if (!text) return error_set(error, "needs a number, or a string as a patch would write it");
    Parsed parsed;
    if (!value_parse(ref, text, &parsed, error)) return false;
    memcpy(slot_at(values, ref_slot(ref)), parsed.slots, (size_t)ref_width(ref) * sizeof(double));
    return true;
}

static bool read_defaults(Scene *scene, Error *error) {
    Values values;
    values_reset(&values);
    for (int i = 0; i < scene->input_count; i++) value_reset(&scene->params[i], &values);
    json_t *defaults = json_object_get(scene->header, "DEFAULTS"), *given;
    const char *address;
    json_object_foreach(defaults, address, given) {
        if (!read_default(scene, address, given, &values, error)) return error_prefix(error, "DEFAULTS %s: ", address);
    }
    scene->defaults = values.picture.layer;
    return true;
}

static double number_or(const json_t *object, const char *key, double fallback) {
    const json_t *number = json_object_get(object, key);
    return json_is_number(number) ? json_number_value(number) : fallback;
}

static bool read_shortcut(const Scene *scene, json_t *conditions, Shortcut *shortcut, Error *error) {
    if (!input_is_identifier(shortcut->macro)) return error_set(error, "not a name for a macro");
    if (json_object_size(conditions) > SHORTCUT_CONDITION_MAX)
        return error_set(error, "more than %d conditions", SHORTCUT_CONDITION_MAX);
    const char *name;
    json_t *given;
    json_object_foreach(conditions, name, given) {
        Condition *condition = &shortcut->conditions[shortcut->condition_count++];
        condition->input = input_index(scene, name);
        if (condition->input < 0) return error_set(error, "no input is named '%s'", name);
        condition->range = (Range){number_or(given, "MIN", -INFINITY), number_or(given, "MAX", INFINITY)};
        condition->whole = json_is_true(json_object_get(given, "WHOLE"));
    }
    return true;
}

static bool read_shortcuts(Scene *scene, Error *error) {
    json_t *shortcuts = json_object_get(scene->header, "SHORTCUTS"), *conditions;
    if (json_object_size(shortcuts) > SHORTCUT_MAX) return error_set(error, "more than %d SHORTCUTS", SHORTCUT_MAX);
    const char *macro;
    json_object_foreach(shortcuts, macro, conditions) {
        Shortcut *shortcut = &scene->shortcuts[scene->shortcut_count++];
        shortcut->macro = macro;
        if (!read_shortcut(scene, conditions, shortcut, error)) return error_prefix(error, "SHORTCUTS %s: ", macro);
    }
    return true;
}

static bool read_header(Scene *scene, Error *error) {
    const char *description = json_string_value(json_object_get(scene->header, "DESCRIPTION"));
    scene->description = description ? description : "";
    scene->number = number_or(scene->header, "NUMBER", -1);
    scene->solid = json_is_true(json_object_get(scene->header, "SOLID"));
    if (json_array_size(json_object_get(scene->header, "PASSES")) > 1)
        return error_set(error, "shaders with several PASSES are not supported");
    return read_inputs(scene, error) && check_constants(scene, error) && read_flows(scene, error) &&
           read_defaults(scene, error) && read_shortcuts(scene, error);
}

static int line_at(const char *chars, const char *position) {
    int line = 1;
    for (; chars < position; chars++) line += *chars == '\n';
    return line;
}

static bool read_file(Scene *scene, const Library *library, const char *chars, Error *error) {
    const char *path = scene->path.chars;
    const char *open = strstr(chars, "/*"), *close = open ? strstr(open + 2, "*/") : NULL;
    if (!close) return error_set(error, "%s:1: a scene begins with an ISF header: JSON between /* and */", path);
    int header_line = line_at(chars, open);
    json_error_t fault;
    scene->header = json_loadb(open + 2, (size_t)(close - open - 2), 0, &fault);
    if (!json_is_object(scene->header))
        return error_set(error, "%s:%d: the header is not a JSON object%s%s", path,
                         header_line + (fault.line > 0 ? fault.line - 1 : 0), fault.text[0] ? ": " : "", fault.text);
    if (!read_header(scene, error)) return error_prefix(error, "%s:%d: ", path, header_line);
    return glsl_add_text(&scene->body, library, close + 2, (Place){path, line_at(chars, close)}, error);
}

Scene *scene_load(const Library *library, const char *path, Error *error) {
    Scene *scene = memory_alloc(sizeof *scene);
    scene->path = path_absolute(path);
    scene->name = path_stem(path);
    Text text = {0};
    bool ok = file_read_text(path, &text, error) && read_file(scene, library, text.chars, error);
    text_free(&text);
    scene->hears_music = glsl_has_file(
        &scene->body, path_absolute(path_join(library->bundled.chars, "shaders/lib/music.glsl").chars).chars);
    if (ok) return scene;
    scene_destroy(scene);
    return NULL;
}

void scene_destroy(Scene *scene) {
    if (!scene) return;
    for (int i = 0; i < scene->input_count; i++) input_free(&scene->inputs[i]);
    glsl_free(&scene->body);
    json_decref(scene->header);
    free(scene);
}

static bool condition_holds(const Scene *scene, const Condition *condition, const LayerValues *layer) {
    for (int part = 0; part < ref_width((Ref){&scene->params[condition->input], 0, WHOLE_VALUE}); part++) {
        float value = (float)layer->inputs[condition->input][part]; /* as the shader will see it */
        if (value < condition->range.low || value > condition->range.high) return false;
        if (condition->whole && value != floorf(value)) return false;
    }
    return true;
}

static bool shortcut_applies(const Scene *scene, const Shortcut *shortcut, const LayerValues *layer) {
    for (int i = 0; i < shortcut->condition_count; i++)
        if (!condition_holds(scene, &shortcut->conditions[i], layer)) return false;
    return true;
}

Form scene_form_for(const Scene *scene, const LayerValues *layer) {
    Form form = {NO_SHORTCUT};
    for (int i = scene->shortcut_count - 1; i >= 0; i--)
        if (shortcut_applies(scene, &scene->shortcuts[i], layer)) form.shortcut = i;
    for (int i = 0, count = 0; i < scene->input_count; i++)
        if (scene->inputs[i].constant) form.constants[count++] = input_whole(&scene->inputs[i], layer->inputs[i][0]);
    return form;
}
