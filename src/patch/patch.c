#include "patch/patch.h"

#include "base/decode.h"
#include "base/memory.h"
#include "param/pattern.h"
#include "param/scale_text.h"
#include "param/table.h"
#include "param/value_text.h"
#include "patch/links.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

struct SceneMemory {
    const Scene *scene;
    int index; /* of the layer */
    LayerValues layer;
    bool is_set[SLOTS_IN(LayerValues)];
    SceneMemory *next;
};

Space patch_space(const Patch *patch) {
    return scene_space(patch->scene, patch->upper_scene, &patch->texts);
}

Cast patch_cast(const Patch *patch) {
    return (Cast){{patch->scene, patch->upper_scene}, {patch->photos[0], patch->photos[1]}, patch->source};
}

Patch *patch_create(Catalogue *catalogue, Error *error) {
    Patch *patch = memory_alloc(sizeof *patch);
    patch->catalogue = catalogue;
    patch->name = path_of("untitled");
    values_reset(&patch->values);
    for (int slot = 0; slot < SLOTS_IN(Signals); slot++) *slot_at(&patch->values, slot) = NAN;
    for (const Param *param = PARAM_TABLE; param < PARAM_TABLE + PARAM_TABLE_COUNT; param++) {
        bool adjusted = false;
        if (param->type != TYPE_SOURCE && param->type != TYPE_SCENE) continue;
        if (patch_set(patch, (Ref){param, 0, WHOLE_VALUE}, param->initial, NULL, &adjusted, error)) continue;
        patch_destroy(patch);
        return NULL;
    }
    return patch;
}

void patch_destroy(Patch *patch) {
    if (!patch) return;
    for (SceneMemory *memory = patch->memories, *next; memory; memory = next) {
        next = memory->next;
        free(memory);
    }
    free(patch);
}

static SceneMemory *memory_of(Patch *patch, int layer, const Scene *scene) {
    for (SceneMemory *memory = patch->memories; memory; memory = memory->next)
        if (memory->scene == scene && memory->index == layer) return memory;
    SceneMemory *memory = memory_alloc(sizeof *memory);
    *memory = (SceneMemory){.scene = scene, .index = layer, .layer = scene->defaults, .next = patch->memories};
    return patch->memories = memory;
}

/* Unless the row is another layer's. */
static void restore(Patch *patch, const SceneMemory *memory, Ref ref) {
    int first = SLOT_OF(picture.layer) + layer_shift(memory->index);
    if (ref_slot(ref) < first || ref_slot(ref) >= first + SLOTS_IN(LayerValues)) return;
    for (int slot = ref_slot(ref); slot < ref_slot(ref) + ref_width(ref); slot++) {
        *slot_at(&patch->values, slot) = slot_value(&memory->layer, slot - first);
        patch->is_set[slot] = memory->is_set[slot - first];
    }
}

void patch_switch_scene(Patch *patch, int layer, const Scene *scene) {
    const Scene **current = layer ? &patch->upper_scene : &patch->scene;
    if (*current) {
        SceneMemory *leaving = memory_of(patch, layer, *current);
        leaving->layer = *layer_at(&patch->values.picture, layer);
        memcpy(leaving->is_set, patch->is_set + SLOT_OF(picture.layer) + layer_shift(layer), sizeof leaving->is_set);
    }
    *current = scene;
    if (!scene) return;
    const SceneMemory *memory = memory_of(patch, layer, scene);
    Space space = patch_space(patch);
    for (int i = 0; i < space_row_count(&space); i++)
        if (space_row(&space, i)->flags & PARAM_SCENE_OWNED)
            restore(patch, memory, (Ref){space_row(&space, i), 0, WHOLE_VALUE});
}

static void ignore_ref(Ref ref, void *context) {
    (void)ref, (void)context;
}

static bool is_map_name(const char *name) {
    for (const char *at = name; *at; at++)
        if ((unsigned char)*at <= ' ' || strchr("#;,=\"]}", *at)) return false;
    return name[0] && strlen(name) <= SEGMENT_NAME_MAX && decode_is_utf8(name);
}

bool patch_make_map_for(Patch *patch, const char *address, Error *error) {
    Segments segments = segments_of(address);
    if (!text_starts_with(address, "/map/") || segments.count < 3 || segment_is_pattern(segments.at[1])) return true;
    Space space = patch_space(patch);
    if (space_visit(&space, address, ignore_ref, NULL) > 0) return true;
    Texts *texts = &patch->texts;
    if (texts->map_count == MAP_MAX) return error_set(error, "there are already %d maps, the limit", MAP_MAX);
    char *name = texts->maps[texts->map_count].name;
    snprintf(name, TEXT_BYTES, "%.*s", (int)segments.at[1].length, segments.at[1].chars);
    if (!is_map_name(name))
        return error_set(error, "a map's name has up to %d letters, digits, - and _", SEGMENT_NAME_MAX);
    texts->map_count++;
    if (space_visit(&space, address, ignore_ref, NULL) == 0) texts->map_count--;
    return true;
}

static size_t text_offset(Ref ref) {
    return ref.param->offset + (size_t)ref.instance * ref.param->stride;
}

static bool set_text(Patch *patch, Ref ref, const char *text, Error *error) {
    if (strlen(text) >= TEXT_BYTES) return error_set(error, "longer than the limit of %d bytes", TEXT_BYTES - 1);
    if (!decode_is_utf8(text)) return error_set(error, "not UTF-8 text");
    char *kept = (char *)&patch->texts + text_offset(ref);
    if (ref.param->type == TYPE_MAP_FROM && strcmp(kept, text) != 0) patch->values.maps[ref.instance].received = NAN;
    text_copy(kept, TEXT_BYTES, text);
    text_replace_controls(kept);
    return true;
}

static bool set_scene(Patch *patch, int layer, const char *text, const char *folder, Error *error) {
    const Scene *scene = NULL;
    bool removes = layer > 0 && text_equals(text, NO_SCENE);
    if (!removes && !(scene = catalogue_scene(patch->catalogue, folder, text, error))) return false;
    patch_switch_scene(patch, layer, scene);
    return true;
}

static bool set_photo(Patch *patch, int layer, const char *text, const char *folder, Error *error) {
    const Photo *photo = NULL;
    if (text[0] && !folder) return error_set(error, "a file can be named in a patch or with --set, but not over OSC");
    if (text[0] && !(photo = photo_read(&patch->catalogue->photos, path_join(folder, text).chars, error))) return false;
    patch->photos[layer] = photo;
    return true;
}

/* Half of `in` cannot stay automatic once the other half is a number. */
static void settle_other_parts(Patch *patch, Ref ref, double number) {
    Ref whole = {ref.param, ref.instance, WHOLE_VALUE};
    for (int part = 0; part < ref.param->parts; part++) {
        double *slot = slot_at(&patch->values, ref_slot(whole) + part);
        if (number == VALUE_AUTO)
            *slot = VALUE_AUTO;
        else if (*slot == VALUE_AUTO)
            *slot = part;
    }
}

void patch_set_numbers(Patch *patch, Ref ref, const double *numbers) {
    settle_other_parts(patch, ref, numbers[0]);
    patch->jumps += ref_slot(ref) == SLOT_OF(music.position);
    for (int i = 0; i < ref_width(ref); i++) {
        *slot_at(&patch->values, ref_slot(ref) + i) = numbers[i];
        patch->is_set[ref_slot(ref) + i] = true;
    }
}

static bool set_slots(Patch *patch, Ref ref, const char *text, bool *adjusted, Error *error) {
    Parsed parsed;
    if (!value_parse(ref, text, &parsed, error)) return false;
    patch_set_numbers(patch, ref, parsed.slots);
    *adjusted |= parsed.adjusted;
    return true;
}

static bool is_scale(Ref ref) {
    return ref.param->choices == &SCALE_CHOICES;
}

static bool names_custom_scale(const char *text) {
    return text_ends_with(text, TUNING_SHELF.extension) || (isdigit((unsigned char)text[0]) && strpbrk(text, " ,"));
}

static bool read_tuning(const Library *library, const char *name, const char *folder, Scale *scale, Path *reference,
                        Error *error) {
    Path path, in_library;
    Error unused;
    if (folder ? !library_find_name_or_path(library, &TUNING_SHELF, folder, name, &path, error)
               : !library_find(library, &TUNING_SHELF, name, &path, error))
        return false;
    bool is_shelved =
        library_find(library, &TUNING_SHELF, name, &in_library, &unused) && !strcmp(path.chars, in_library.chars);
    *reference = is_shelved ? path_of(name) : path_absolute(path.chars);
    return scale_read_scala(path.chars, scale, error);
}

static bool set_custom_scale(Patch *patch, Ref ref, const char *text, const char *folder, Error *error) {
    Scale scale;
    Path reference = path_of(text);
    if (text_ends_with(text, TUNING_SHELF.extension)
            ? !read_tuning(&patch->catalogue->library, text, folder, &scale, &reference, error)
            : !scale_parse_list(text, &scale, error))
        return false;
    patch->custom_scale = scale;
    patch->custom_scale_text = reference;
    patch_set_numbers(patch, ref, &(double){SCALE_CUSTOM});
    return true;
}

bool patch_set(Patch *patch, Ref ref, const char *text, const char *folder, bool *adjusted, Error *error) {
    if (ref.param->flags & PARAM_SIGNAL) return error_set(error, "this is a signal: it can be read, not set");
    switch (ref.param->type) {
    case TYPE_ACTION: return error_set(error, "this is an action: send it by OSC");
    case TYPE_SOURCE:
        return source_parse(text, (SourceFiles){folder, &patch->catalogue->bfiles}, &patch->source, error);
    case TYPE_SCENE: return set_scene(patch, (int)ref.param->offset, text, folder, error);
    case TYPE_PICTURE: return set_photo(patch, (int)ref.param->offset, text, folder, error);
    case TYPE_TEXT: return set_text(patch, ref, text, error);
    case TYPE_MAP_FROM: return links_check_from(patch, text, error) && set_text(patch, ref, text, error);
    case TYPE_MAP_TO: return links_check_to(patch, ref.instance, text, error) && set_text(patch, ref, text, error);
    default:
        if (is_scale(ref) && names_custom_scale(text)) return set_custom_scale(patch, ref, text, folder, error);
        return set_slots(patch, ref, text, adjusted, error);
    }
}

static const char *file_of(const Patch *patch, const Param *param) {
    Cast cast = patch_cast(patch);
    if (param->type == TYPE_PICTURE) return cast.photos[param->offset] ? cast.photos[param->offset]->path.chars : "";
    return cast.scenes[param->offset] ? catalogue_reference(patch->catalogue, cast.scenes[param->offset]) : NO_SCENE;
}

void patch_format(const Patch *patch, Ref ref, Text *text) {
    if (ref.param->type == TYPE_SOURCE)
        source_format(&patch->source, text);
    else if (ref.param->type == TYPE_SCENE || ref.param->type == TYPE_PICTURE)
        text_printf(text, "%s", file_of(patch, ref.param));
    else if (is_scale(ref) && patch->values.music.scale == SCALE_CUSTOM && patch->custom_scale.count > 0)
        text_printf(text, "%s", patch->custom_scale_text.chars);
    else if (param_has_slots(ref.param))
        value_format(ref, (const double *)&patch->values + ref_slot(ref), text);
    else if (ref.param->type != TYPE_ACTION)
        text_printf(text, "%s", (const char *)&patch->texts + text_offset(ref));
}

Ref patch_ref(const Patch *patch, const char *address) {
    Space space = patch_space(patch);
    Ref ref = {0};
    space_find(&space, address, &ref);
    return ref;
}

void patch_set_at(Patch *patch, const char *address, double number) {
    Ref ref = patch_ref(patch, address);
    Limits limits = param_limits(ref.param);
    patch_set_numbers(patch, ref, &(double){limits_apply(&limits, number)});
}
