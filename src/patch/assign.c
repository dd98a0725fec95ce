#include "patch/assign.h"

#include "base/decode.h"
#include "base/memory.h"
#include "music/scale_text.h"
#include "param/palette_file.h"
#include "param/value_text.h"
#include "patch/maps.h"
#include "patch/routes.h"
#include "patch/section_knobs.h"
#include "patch/shader_switch.h"
#include "patch/sounds.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool set_text(Patch *patch, Ref ref, const char *text, Error *error) {
    size_t room = ref.param->text_bytes ? ref.param->text_bytes : TEXT_BYTES;
    if (strlen(text) >= room) return error_set(error, "longer than the limit of %zu bytes", room - 1);
    if (!decode_is_utf8(text)) return error_set(error, "not UTF-8 text");
    /* Replacing one would make an address or a path mean something else, and the saved patch would not load. */
    if (text_has_controls(text)) return error_set(error, "an address or a path cannot hold a control character");
    char *kept = (char *)&patch->texts + ref_text_offset(ref);
    if (ref.param->type == TYPE_MAP_FROM && strcmp(kept, text) != 0) patch->values.maps[ref.instance].received = NAN;
    text_copy(kept, room, text);
    return true;
}

static bool set_scene(Patch *patch, int shader_slot, const char *text, const char *folder, Error *error) {
    if (shader_slot > 0 && text_equals(text, NO_SCENE)) {
        switch_shader(patch, shader_slot, NULL);
        return true;
    }
    const Scene *scene = catalogue_find(patch->catalogue, catalogue_kind_of(shader_slot), folder, text, error);
    if (!scene) return false;
    bool fits = !scene->solid || shader_slot < LAYER_COUNT;
    if (fits) switch_shader(patch, shader_slot, scene);
    asset_release(scene);
    return fits || error_set(error, "a SOLID scene cannot be an effect");
}

static bool require_folder(const char *folder, Error *error) {
    return folder || error_set(error, "a file can be named in a patch or with --set, but not over OSC");
}

static bool set_photo(Patch *patch, int index, const char *text, const char *folder, Error *error) {
    unsigned flags = index >= LAYER_COUNT ? PHOTO_KEEPS_ALPHA : 0;
    const Photo *photo = text[0] ? photo_find(&patch->catalogue->assets, folder, text, flags, error) : NULL;
    if (text[0] && !photo) return false;
    asset_release(patch->assets.photos[index]);
    patch->assets.photos[index] = photo;
    return true;
}

static bool set_source(Patch *patch, const char *text, const char *folder, Error *error) {
    Source source;
    if (!source_parse(text, (SourceFiles){folder, &patch->catalogue->assets}, &source, error)) return false;
    asset_release(patch->assets.source.terms);
    patch->assets.source = source;
    return true;
}

static bool set_cue_file(Patch *patch, Ref ref, const char *text, const char *folder, Error *error) {
    const Library *library = &patch->catalogue->library;
    const AssetKind *kind = ref.param->type == TYPE_CUE_PATCH ? &PATCH_KIND : &EFFECT_KIND;
    if (!text[0]) return require_folder(folder, error) && set_text(patch, ref, text, error);
    Path path;
    return require_folder(folder, error) && library_find_name_or_path(library, kind, folder, text, &path, error) &&
           set_text(patch, ref, library_reference(library, kind, path.chars).chars, error);
}

static bool set_slots(Patch *patch, Ref ref, const char *text, bool *adjusted, Error *error) {
    Parsed parsed;
    if (!value_parse(ref, !text[0] && ref.param->flags & PARAM_EVENT ? "true" : text, &parsed, error)) return false;
    patch_set_numbers(patch, ref, parsed.slots);
    *adjusted |= parsed.adjusted;
    return true;
}

static bool names_custom_scale(const char *text) {
    return text_ends_with(text, TUNING_KIND.extension) || (isdigit((unsigned char)text[0]) && strpbrk(text, " ,"));
}

bool patch_needs_file(Ref ref, const char *text) {
    if (param_is_palette(ref.param)) return palette_file_kind(text) != NULL;
    if (ref.param->type == TYPE_SOUND || ref.param->type == TYPE_PICTURE) return text[0] != '\0';
    return ref.param->type == TYPE_SCENE || (param_is_scale(ref.param) && text_ends_with(text, TUNING_KIND.extension));
}

static bool read_tuning(const Library *library, const char *name, const char *folder, Scale *scale, Path *reference,
                        Error *error) {
    Path path;
    if (!library_find_name_or_path(library, &TUNING_KIND, folder, name, &path, error)) return false;
    Path found = library_reference(library, &TUNING_KIND, path.chars);
    snprintf(reference->chars, PATH_BYTES, "%s%s", found.chars,
             library_is_name(found.chars) ? TUNING_KIND.extension : "");
    return scale_read_scala(path.chars, scale, error);
}

static bool set_custom_scale(Patch *patch, Ref ref, const char *text, const char *folder, Error *error) {
    Scale scale;
    Path reference = path_of(text);
    if (text_ends_with(text, TUNING_KIND.extension)) {
        if (!read_tuning(&patch->catalogue->library, text, folder, &scale, &reference, error)) return false;
    } else if (!scale_parse_list(text, &scale, error)) {
        return false;
    }
    patch->custom_scale = scale;
    patch->custom_scale_text = reference;
    patch_set_numbers(patch, ref, &(double){SCALE_CUSTOM});
    return true;
}

/* The patch takes the colours and forgets the file, so what is saved or logged never needs the file again. */
static bool set_palette_file(Patch *patch, Ref ref, const char *name, const char *folder, Error *error) {
    Path path;
    CustomPalette custom;
    if (!library_find_name_or_path(&patch->catalogue->library, palette_file_kind(name), folder, name, &path, error) ||
        !palette_read_file(path.chars, &custom, error))
        return false;
    patch_set_numbers(patch, ref, value_of_custom_palette(&custom).slots);
    return true;
}

static bool check_if_of_form(const Patch *patch, Ref ref, const char *text, Error *error) {
    Space space = patch_space(patch);
    if (param_is_section_knobs(ref.param)) return section_check_knobs(&space, text, error);
    uint8_t order[TEXT_BYTES];
    return ref.param->offset != offsetof(Texts, order) || section_parse_order(text, order, &(int){0}, error);
}

/* The text is checked as it will be kept, so that what is saved passes the same check. */
static bool set_free_text(Patch *patch, Ref ref, const char *text, Error *error) {
    char *printable = memory_copy_text(text);
    text_replace_controls(printable);
    bool is_set = check_if_of_form(patch, ref, printable, error) && set_text(patch, ref, printable, error);
    free(printable);
    return is_set;
}

static bool set_words(Patch *patch, Ref ref, const char *text, const char *folder, Error *error) {
    switch (ref.param->type) {
    case TYPE_SOURCE: return set_source(patch, text, folder, error);
    case TYPE_PICTURE: return set_photo(patch, (int)ref.param->offset, text, folder, error);
    case TYPE_SOUND: return patch_set_sound(patch, ref, text, folder, error);
    case TYPE_CUE_PATCH:
    case TYPE_TRANSITION: return set_cue_file(patch, ref, text, folder, error);
    case TYPE_MAP_FROM: return routes_check_from(patch, text, error) && set_text(patch, ref, text, error);
    case TYPE_MAP_TO: return routes_check_to(patch, ref.instance, text, error) && set_text(patch, ref, text, error);
    default: return set_free_text(patch, ref, text, error);
    }
}

bool patch_set(Patch *patch, Ref ref, const char *text, const char *folder, bool *adjusted, Error *error) {
    if (ref.param->flags & PARAM_SIGNAL) return error_set(error, "this is a signal: it can be read, not set");
    if (ref.param->type == TYPE_ACTION) return error_set(error, "this is an action: send it by OSC");
    if (ref.param->type == TYPE_SCENE) return set_scene(patch, (int)ref.param->offset, text, folder, error);
    if (param_is_scale(ref.param) && names_custom_scale(text)) return set_custom_scale(patch, ref, text, folder, error);
    if (param_is_palette(ref.param) && palette_file_kind(text))
        return set_palette_file(patch, ref, text, folder, error);
    if (param_has_slots(ref.param)) return set_slots(patch, ref, text, adjusted, error);
    if (!set_words(patch, ref, text, folder, error)) return false;
    patch_announce(patch, ref);
    return true;
}

bool patch_set_map_key(Patch *patch, int map, const char *key, const char *text, Error *error) {
    return patch_set(patch, maps_ref(map, key), text, NULL, &(bool){false}, error);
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
