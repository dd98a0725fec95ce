#include "scene/textures.h"

#include "base/maths.h"
#include "param/shader_slot.h"
#include "scene/input.h"

#include <string.h>

static bool has_type(const json_t *input, const char *type) {
    return text_equals(header_string(input, "TYPE", ""), type);
}

bool textures_is_sound(const json_t *input) {
    return has_type(input, "audio") || has_type(input, "audioFFT");
}

int textures_find(const Textures *textures, const char *name) {
    int index = 0;
    while (index < textures->count && strcmp(textures->at[index].name, name) != 0) index++;
    return index;
}

/* Where pictures are read from. */
typedef struct {
    AssetCache *cache;
    const char *folder;
} PictureFolder;

static bool read_photo(Sampler *sampler, const char *name, const json_t *entry, PictureFolder from, Error *error) {
    bool is_flipped = json_is_true(json_object_get(entry, "TOP_ROW_FIRST"));
    asset_release(sampler->photo);
    sampler->photo =
        photo_find(from.cache, from.folder, name, PHOTO_KEEPS_ALPHA | (is_flipped ? PHOTO_TOP_ROW_FIRST : 0), error);
    sampler->stands_for = header_string(entry, "STANDS_FOR", NULL);
    return sampler->photo != NULL;
}

/* Finds the sampler of this name, or adds it. */
static Sampler *sampler_named(Textures *textures, const char *name, SamplerKind kind, Error *error) {
    if (!input_is_identifier(name)) {
        error_set(error, "a picture needs a name of up to %d letters, digits and underscores", INPUT_NAME_MAX);
        return NULL;
    }
    Sampler *sampler = &textures->at[textures_find(textures, name)];
    if (sampler == textures->at + SAMPLER_MAX) {
        error_set(error, "more than %d pictures and buffers", SAMPLER_MAX);
        return NULL;
    }
    if (sampler == textures->at + textures->count) textures->at[textures->count++] = (Sampler){name, kind};
    if (sampler->kind == kind) return sampler;
    error_set(error, "two pictures are named '%s'", name);
    return NULL;
}

static bool read_inputs(Textures *textures, const json_t *inputs, PictureFolder from, Error *error) {
    int images = 0;
    for (size_t i = 0; i < json_array_size(inputs); i++) {
        const json_t *input = json_array_get(inputs, i);
        if (!has_type(input, "image") && !textures_is_sound(input)) continue;
        SamplerKind kind = has_type(input, "image")   ? SAMPLER_IMAGE
                           : has_type(input, "audio") ? SAMPLER_WAVE
                                                      : SAMPLER_SPECTRUM;
        Sampler *sampler = sampler_named(textures, header_string(input, "NAME", NULL), kind, error);
        if (!sampler) return false;
        if (kind == SAMPLER_IMAGE) sampler->image = images++;
        const char *fallback = header_string(input, "FALLBACK", NULL);
        if (kind == SAMPLER_IMAGE && fallback && !read_photo(sampler, fallback, input, from, error)) return false;
        sampler->samples = (int)clamp(json_number_value(json_object_get(input, "MAX")), 0, 1 << 16);
    }
    return images <= IMAGE_INPUT_MAX || error_set(error, "more than %d image inputs", IMAGE_INPUT_MAX);
}

static bool import(Textures *textures, const char *name, const json_t *entry, PictureFolder from, Error *error) {
    Sampler *sampler = sampler_named(textures, name, SAMPLER_IMPORTED, error);
    if (!sampler) return false;
    const char *path = header_string(entry, "PATH", NULL);
    if (!path) return error_set(error, "IMPORTED '%s' needs the PATH of one picture", name);
    return read_photo(sampler, path, entry, from, error);
}

static bool read_imports(Textures *textures, json_t *imports, PictureFolder from, Error *error) {
    const char *name;
    json_t *entry;
    size_t i;
    json_object_foreach(imports, name, entry) {
        if (!import(textures, name, entry, from, error)) return false;
    }
    json_array_foreach(imports, i, entry) {
        if (!import(textures, header_string(entry, "NAME", NULL), entry, from, error)) return false;
    }
    return true;
}

/* Headers write true, 1 and "true". */
static bool is_on(const json_t *entry, const char *key) {
    const json_t *flag = json_object_get(entry, key);
    return json_is_true(flag) || json_number_value(flag) != 0 || text_equals(header_string(entry, key, ""), "true");
}

static Sampler *read_buffer(Textures *textures, const char *name, const json_t *entry, bool persists, Error *error) {
    Sampler *buffer = sampler_named(textures, name, SAMPLER_BUFFER, error);
    if (!buffer) return NULL;
    buffer->persists |= persists || is_on(entry, "PERSISTENT") || is_on(entry, "persistent");
    buffer->is_float |= is_on(entry, "FLOAT");
    if (json_object_get(entry, "WIDTH")) buffer->width = json_object_get(entry, "WIDTH");
    if (json_object_get(entry, "HEIGHT")) buffer->height = json_object_get(entry, "HEIGHT");
    return buffer;
}

static bool read_old_buffers(Textures *textures, json_t *buffers, Error *error) {
    const char *name;
    json_t *entry;
    size_t i;
    json_object_foreach(buffers, name, entry) {
        if (!read_buffer(textures, name, entry, true, error)) return false;
    }
    json_array_foreach(buffers, i, entry) {
        if (!read_buffer(textures, json_string_value(entry), NULL, true, error)) return false;
    }
    return true;
}

static bool read_passes(Textures *textures, const json_t *passes, Error *error) {
    if (json_array_size(passes) > ISF_PASS_MAX) return error_set(error, "more than %d PASSES", ISF_PASS_MAX);
    textures->pass_count = json_array_size(passes) ? (int)json_array_size(passes) : 1;
    for (int i = 0; i < textures->pass_count; i++) {
        const json_t *pass = json_array_get(passes, (size_t)i);
        const char *name = header_string(pass, "TARGET", "");
        const Sampler *buffer = name[0] ? read_buffer(textures, name, pass, false, error) : NULL;
        if (name[0] && !buffer) return false;
        textures->targets[i] = buffer ? (int)(buffer - textures->at) : NO_TARGET;
    }
    return true;
}

bool textures_read(Textures *textures, json_t *header, AssetCache *cache, const char *folder, Error *error) {
    PictureFolder from = {cache, folder};
    return read_inputs(textures, json_object_get(header, "INPUTS"), from, error) &&
           read_imports(textures, json_object_get(header, "IMPORTED"), from, error) &&
           read_old_buffers(textures, json_object_get(header, "PERSISTENT_BUFFERS"), error) &&
           read_passes(textures, json_object_get(header, "PASSES"), error);
}

void textures_free(Textures *textures) {
    for (int i = 0; i < textures->count; i++) asset_release(textures->at[i].photo);
}

bool textures_have(const Textures *textures, SamplerKind kind) {
    for (int i = 0; i < textures->count; i++)
        if (textures->at[i].kind == kind) return true;
    return false;
}

bool textures_persist(const Textures *textures) {
    for (int i = 0; i < textures->count; i++)
        if (textures->at[i].persists) return true;
    return false;
}
