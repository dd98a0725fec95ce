#include "scene/scene.h"

#include "base/hash.h"
#include "base/memory.h"
#include "base/number.h"
#include "param/value_text.h"
#include "scene/formula.h"
#include "scene/source_file.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BUFFER_SIDE_MAX = 16384 };

static const Param *scene_rows(const Scene *scene, int shader_slot) {
    return scene->params + shader_slot * scene->input_count;
}

Space scene_space(const Scene *const scenes[SHADER_SLOT_COUNT], const Texts *texts) {
    Space space = {.texts = texts};
    for (int shader_slot = 0; shader_slot < SHADER_SLOT_COUNT; shader_slot++) {
        if (!scenes[shader_slot]) continue;
        space.inputs[shader_slot] = scene_rows(scenes[shader_slot], shader_slot);
        space.input_counts[shader_slot] = scenes[shader_slot]->input_count;
    }
    return space;
}

int scene_input_index(const Scene *scene, const char *name) {
    for (int i = 0; i < scene->input_count; i++)
        if (scene->inputs[i].name && text_equals(scene->inputs[i].name, name)) return i;
    return -1;
}

const double *scene_input(const Scene *scene, const LayerValues *layer, const char *name) {
    int index = scene_input_index(scene, name);
    return index < 0 ? NULL : layer->inputs[index];
}

json_t *scene_preset(const Scene *scene, int choice) {
    return json_object_get(json_object_get(scene->header, "PRESETS"), scene->inputs[0].labels[choice]);
}

static void copy_rows_to_shader_slots(Scene *scene) {
    for (int shader_slot = 0; shader_slot < SHADER_SLOT_COUNT; shader_slot++) {
        int photo = shader_slot_first_photo(shader_slot);
        for (int i = 0; i < scene->input_count; i++) {
            Param *row = &scene->params[shader_slot * scene->input_count + i];
            if (shader_slot > 0) *row = scene->params[i];
            row->address = scene->inputs[i].addresses[shader_slot];
            row->offset = row->type == TYPE_PICTURE
                              ? (size_t)photo++
                              : (size_t)(shader_slot_first_value(shader_slot) + i * VECTOR_MAX) * sizeof(double);
        }
    }
}

static bool read_inputs(Scene *scene, Error *error) {
    const json_t *inputs = json_object_get(scene->header, "INPUTS");
    if (inputs && !json_is_array(inputs)) return error_set(error, "INPUTS must be a list");
    if (json_array_size(inputs) > SCENE_INPUT_MAX) return error_set(error, "more than %d INPUTS", SCENE_INPUT_MAX);
    scene->params = memory_alloc((SHADER_SLOT_COUNT * json_array_size(inputs) + 1) * sizeof *scene->params);
    for (size_t entry = 0; entry < json_array_size(inputs); entry++) {
        if (textures_is_sound(json_array_get(inputs, entry))) continue;
        int i = scene->input_count++;
        if (!input_read(json_array_get(inputs, entry), i, &scene->inputs[i], &scene->params[i], error)) return false;
        if (scene_input_index(scene, scene->inputs[i].name) != i)
            return error_set(error, "two inputs are named '%s'", scene->inputs[i].name);
        if (i == 0 && scene->params[0].type == TYPE_CHOICE && text_equals(scene->inputs[0].name, "preset") &&
            json_object_get(scene->header, "PRESETS"))
            scene->params[0].flags |= PARAM_PRESET;
    }
    copy_rows_to_shader_slots(scene);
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
        int moved = scene_input_index(scene, input->rate_of);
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
    Space space = scene_space((const Scene *[SHADER_SLOT_COUNT]){scene}, NULL);
    Ref ref;
    if (!space_find(&space, address, &ref))
        return error_set(error, "no such address; the nearest is %s", space_suggest(&space, address).best);
    bool is_of_first_layer = ref_is_suggested(ref) && shader_slot_of_value(ref_slot(ref)) == 0;
    if (!(ref.param->flags & PARAM_SCENE_OWNED) && !is_of_first_layer)
        return error_set(error, "that belongs to the patch, not to a scene");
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
        condition->input = scene_input_index(scene, name);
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

typedef struct {
    const Scene *scene;
    const double (*inputs)[VECTOR_MAX];
    Size whole;
} SizeNames;

static double value_for_size(const char *name, const void *context) {
    const SizeNames *names = context;
    if (strcmp(name, "WIDTH") == 0) return names->whole.width;
    if (strcmp(name, "HEIGHT") == 0) return names->whole.height;
    int index = scene_input_index(names->scene, name);
    if (index < 0) return NAN;
    const SceneInput *input = &names->scene->inputs[index];
    return input->choice_values ? input_whole(input, names->inputs[index][0]) : names->inputs[index][0];
}

static bool work_out_side(const json_t *given, const SizeNames *names, int *side, Error *error) {
    double value = json_is_number(given) ? json_number_value(given) : *side;
    bool ok =
        !json_is_string(given) || formula_evaluate(json_string_value(given), value_for_size, names, &value, error);
    *side = (int)fmin(fmax(value, 1), BUFFER_SIDE_MAX);
    return ok;
}

static bool work_out_size(const Sampler *buffer, const SizeNames *names, Size *size, Error *error) {
    *size = names->whole;
    return work_out_side(buffer->width, names, &size->width, error) &&
           work_out_side(buffer->height, names, &size->height, error);
}

Size scene_buffer_size(const Scene *scene, const Sampler *buffer, const double (*inputs)[VECTOR_MAX], Size whole) {
    Size size;
    work_out_size(buffer, &(SizeNames){scene, inputs, whole}, &size, &(Error){""});
    return size;
}

bool scene_is_filter(const Scene *scene) {
    return !scene->solid &&
           (scene_input_index(scene, "inputImage") >= 0 || scene_input_index(scene, "startImage") >= 0);
}

bool scene_is_endless(const Scene *scene, const double (*inputs)[VECTOR_MAX]) {
    const char *condition = scene->endless.condition;
    return scene->endless.is_declared && (!condition || inputs[scene_input_index(scene, condition)][0] != 0);
}

typedef struct {
    const Scene *scene;
    const double (*inputs)[VECTOR_MAX];
    int axis;
} PeriodNames;

/* A vector gives its part along the axis. */
static double value_for_period(const char *name, const void *context) {
    const PeriodNames *names = context;
    int index = scene_input_index(names->scene, name);
    return index < 0 ? NAN : names->inputs[index][names->scene->params[index].parts ? names->axis : 0];
}

static bool work_out_period(const Scene *scene, const double (*inputs)[VECTOR_MAX], Vector *period, Error *error) {
    bool ok = true;
    for (int axis = 0; axis < 3; axis++)
        ok &= endless_period(&scene->endless, axis, value_for_period, &(PeriodNames){scene, inputs, axis},
                             &period->at[axis], error);
    return ok;
}

Vector scene_period(const Scene *scene, const double (*inputs)[VECTOR_MAX]) {
    Vector period = {0};
    if (scene_is_endless(scene, inputs)) work_out_period(scene, inputs, &period, &(Error){""});
    return period;
}

static bool check_endless(const Scene *scene, Error *error) {
    if (!scene->endless.is_declared) return true;
    if (!scene->solid) return error_set(error, "only a SOLID scene can have it");
    int condition = scene->endless.condition ? scene_input_index(scene, scene->endless.condition) : 0;
    if (scene->endless.condition &&
        (condition < 0 || scene->params[condition].type != TYPE_BOOLEAN || !scene->inputs[condition].constant))
        return error_set(error, "IF must name a CONSTANT bool input");
    Vector period;
    return work_out_period(scene, scene->defaults.inputs, &period, error) &&
           endless_check_path(&scene->endless, period, error);
}

static bool read_endless(Scene *scene, Error *error) {
    return (endless_read(&scene->endless, scene->header, error) && check_endless(scene, error)) ||
           error_prefix(error, "ENDLESS: ");
}

static bool check_textures(const Scene *scene, Error *error) {
    const Textures *textures = &scene->textures;
    if (scene->solid && (textures->count > 0 || textures->pass_count > 1))
        return error_set(error, "a SOLID scene has no PASSES, pictures or sound of its own");
    for (const Sampler *buffer = textures->at; buffer < textures->at + textures->count; buffer++)
        if (!work_out_size(buffer, &(SizeNames){scene, scene->defaults.inputs, {1, 1}}, &(Size){0}, error))
            return error_prefix(error, "the size of '%s': ", buffer->name);
    return true;
}

static bool includes(const Scene *scene, const Library *library, const char *file) {
    return glsl_has_file(&scene->body, path_absolute(path_join(library->bundled.chars, file).chars).chars);
}

static bool find_word(Scene *scene, Error *error) {
    static const char *const NAMES[] = {"word", "offset", "slots", "glide", "iterations"};
    int slots[COUNT_OF(NAMES)];
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        int index = scene_input_index(scene, NAMES[i]);
        if (index < 0 || !scene->solid || !ref_is_scalar((Ref){&scene->params[index], 0, WHOLE_VALUE}))
            return error_set(error, "lib/word.glsl needs a SOLID scene with a number as the input '%s'", NAMES[i]);
        slots[i] = ref_slot((Ref){&scene->params[index], 0, WHOLE_VALUE});
    }
    scene->word = (WordInputs){slots[0], slots[1], slots[2], slots[3]};
    return true;
}

static bool read_header(Scene *scene, const Library *library, AssetCache *cache, Error *error) {
    scene->description = header_string(scene->header, "DESCRIPTION", "");
    scene->number = number_or(scene->header, "NUMBER", -1);
    scene->solid = json_is_true(json_object_get(scene->header, "SOLID"));
    return textures_read(&scene->textures, scene->header, cache, path_folder(scene->path.chars).chars, error) &&
           read_inputs(scene, error) && check_constants(scene, error) && read_flows(scene, error) &&
           read_defaults(scene, error) && read_shortcuts(scene, error) && read_endless(scene, error) &&
           (!includes(scene, library, "shaders/lib/word.glsl") || find_word(scene, error)) &&
           check_textures(scene, error);
}

Scene *scene_load(const Library *library, AssetCache *cache, const char *path, Error *error) {
    Scene *scene = memory_alloc(sizeof *scene);
    scene->path = path_absolute(path);
    scene->name = path_stem(path);
    int header_line = 1;
    bool ok =
        source_file_read(scene, library, &header_line, error) &&
        (read_header(scene, library, cache, error) || error_prefix(error, "%s:%d: ", scene->path.chars, header_line));
    scene->may_discard = strstr(text_chars(&scene->body.text), "discard") != NULL;
    scene->reads_photo = strstr(text_chars(&scene->body.text), "u_photo") != NULL;
    scene->hears_music = includes(scene, library, "shaders/lib/music.glsl");
    if (ok) return scene;
    scene_destroy(scene);
    return NULL;
}

void scene_destroy(Scene *scene) {
    if (!scene) return;
    for (int i = 0; i < scene->input_count; i++) input_free(&scene->inputs[i]);
    free(scene->params);
    textures_free(&scene->textures);
    glsl_free(&scene->body);
    glsl_free(&scene->vertex);
    for (int i = 0; scene->foreign && i < scene->foreign->pass_count; i++) glsl_free(&scene->foreign->passes[i].code);
    free(scene->foreign);
    json_decref(scene->header);
    free(scene);
}

uint64_t scene_stamp(const Scene *scene) {
    uint64_t stamp =
        hash_whole(hash_whole(glsl_stamp(&scene->body), glsl_stamp(&scene->vertex)), file_stamp(scene->path.chars));
    for (int i = 0; i < scene->textures.count; i++) {
        const Photo *photo = scene->textures.at[i].photo;
        if (photo) stamp = hash_whole(stamp, photo_present_stamp(photo));
    }
    return stamp;
}
