#include "scene/dialects/shadertoy_export.h"

#include "base/memory.h"
#include "scene/dialects/shadertoy.h"

#include <string.h>

/* The site names each texture by a hash. nacci has its own of the kinds that are only noise or a pattern. */
static const struct {
    const char *file, *picture;
} OWN_TEXTURES[] = {
    {"f735bee5", "noise"},
    {"tex16", "noise"},
    {"3083c722", "small-noise"},
    {"tex11", "small-noise"},
    {"0c7bf5fe", "grey-noise"},
    {"tex12", "grey-noise"},
    {"0a405623", "small-grey-noise"},
    {"tex10", "small-grey-noise"},
    {"85a6d686", "bayer"},
    {"tex15", "bayer"},
    {"cb49c003", "large-noise"},
};

/* What each of the site's other kinds of input becomes. */
static const struct {
    const char *type, *picture, *stands_for;
} KINDS[] = {
    {"music", "audio"},
    {"musicstream", "audio"},
    {"mic", "audio"},
    {"volume", "volume-noise"},
    {"keyboard", "black", "a keyboard"},
    {"cubemap", "sky", "a cube map"},
    {"video", "clouds", "a video"},
    {"webcam", "clouds", "a camera"},
};

static const char *either_string(const json_t *object, const char *key, const char *older_key) {
    return header_string(object, key, header_string(object, older_key, ""));
}

static bool has_string(const json_t *object, const char *key, const char *value) {
    return text_equals(header_string(object, key, ""), value);
}

/* A buffer is named by its last letter. Returns NO_BUFFER for any other pass. */
static int buffer_of(const json_t *pass) {
    const char *name = header_string(pass, "name", "");
    int buffer = name[0] ? name[strlen(name) - 1] - 'A' : 0;
    return has_string(pass, "type", "buffer") && buffer >= 0 && buffer < TOY_BUFFER_COUNT ? buffer : NO_BUFFER;
}

static int buffer_with_output(const json_t *passes, const json_t *id) {
    for (size_t i = 0; i < json_array_size(passes); i++) {
        const json_t *pass = json_array_get(passes, i), *output = json_array_get(json_object_get(pass, "outputs"), 0);
        if (buffer_of(pass) != NO_BUFFER && json_equal(json_object_get(output, "id"), id)) return buffer_of(pass);
    }
    return NO_BUFFER;
}

static void choose_own_picture(ToyChannel *channel, const char *type, const char *file) {
    channel->picture = path_of("clouds");
    channel->stands_for = "a picture";
    for (int i = 0; i < COUNT_OF(KINDS); i++) {
        if (!text_equals(type, KINDS[i].type)) continue;
        channel->picture = path_of(KINDS[i].picture);
        channel->stands_for = KINDS[i].stands_for;
    }
    for (int i = 0; i < COUNT_OF(OWN_TEXTURES); i++) {
        if (!text_starts_with(file, OWN_TEXTURES[i].file)) continue;
        bool is_flipped = text_equals(OWN_TEXTURES[i].picture, "noise") && !channel->has_top_row_first;
        channel->picture = path_of(is_flipped ? "flipped-noise" : OWN_TEXTURES[i].picture);
        channel->stands_for = NULL;
    }
}

/* Only the name of a file counts, and it is looked for beside the export. */
static ToyChannel channel_of(const json_t *input, const json_t *passes, const char *folder) {
    const json_t *sampler = json_object_get(input, "sampler");
    const char *type = either_string(input, "type", "ctype"), *path = either_string(input, "filepath", "src");
    const char *file = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    ToyChannel channel = {.buffer = NO_BUFFER,
                          .filter = has_string(sampler, "filter", "nearest")  ? FILTER_NEAREST
                                    : has_string(sampler, "filter", "linear") ? FILTER_LINEAR
                                                                              : FILTER_MIPMAP,
                          .repeats = !has_string(sampler, "wrap", "clamp"),
                          .has_top_row_first = has_string(sampler, "vflip", "false")};
    if (text_equals(type, "buffer")) {
        channel.buffer = buffer_with_output(passes, json_object_get(input, "id"));
        channel.picture = path_of("black");
    } else if ((text_equals(type, "texture") || text_equals(type, "video")) && library_is_name(file) &&
               file_exists(path_join(folder, file).chars)) {
        channel.picture = path_of(file);
    } else {
        choose_own_picture(&channel, type, file);
    }
    /* A panorama joins up at its sides. */
    channel.repeats |= text_equals(type, "cubemap");
    return channel;
}

static void read_pass(ToyPass *pass, const json_t *given, const json_t *passes, const char *path) {
    text_free(&pass->code);
    text_printf(&pass->code, "%s", header_string(given, "code", ""));
    snprintf(pass->origin.chars, PATH_BYTES, "%s (%.20s)", path, header_string(given, "name", ""));
    const json_t *inputs = json_object_get(given, "inputs");
    for (size_t i = 0; i < json_array_size(inputs); i++) {
        const json_t *input = json_array_get(inputs, i);
        json_int_t index = json_integer_value(json_object_get(input, "channel"));
        if (index >= 0 && index < TOY_CHANNEL_COUNT)
            pass->channels[index] = channel_of(input, passes, path_folder(path).chars);
    }
}

static bool read_passes(Toy *toy, const json_t *passes, const char *path, bool *has_sound, Error *error) {
    bool has_image = false;
    for (size_t i = 0; i < json_array_size(passes); i++) {
        const json_t *given = json_array_get(passes, i);
        if (has_string(given, "type", "cubemap"))
            return error_set(error, "%s: it draws a cube map in a pass of its own, which nacci cannot run", path);
        has_image |= has_string(given, "type", "image");
        *has_sound |= has_string(given, "type", "sound");
        ToyPass *pass = has_string(given, "type", "image")    ? &toy->passes[TOY_IMAGE]
                        : has_string(given, "type", "common") ? &toy->common
                        : buffer_of(given) != NO_BUFFER       ? &toy->passes[buffer_of(given)]
                                                              : NULL;
        if (pass) read_pass(pass, given, passes, path);
    }
    return has_image ||
           error_set(error, "%s: this JSON is no export from Shadertoy, which has a `renderpass` of the type `image`",
                     path);
}

/* An export may hold a list of shaders, of which this is the first. */
static const json_t *shader_in(const json_t *root) {
    if (json_object_get(root, "shaders")) root = json_object_get(root, "shaders");
    if (json_is_array(root)) root = json_array_get(root, 0);
    return json_object_get(root, "Shader") ? json_object_get(root, "Shader") : root;
}

bool shadertoy_export_read(Scene *scene, const Library *library, const char *chars, Error *error) {
    json_error_t fault;
    json_t *root = json_loads(chars, 0, &fault);
    if (!root) return error_set(error, "%s:%d: it is not JSON: %s", scene->path.chars, fault.line, fault.text);
    const json_t *shader = shader_in(root);
    Toy *toy = toy_create();
    bool has_sound = false;
    bool ok = read_passes(toy, json_object_get(shader, "renderpass"), scene->path.chars, &has_sound, error) &&
              toy_translate(toy, scene, library, error);
    if (ok) {
        scene->foreign->has_sound_pass = has_sound;
        json_object_set(scene->header, "DESCRIPTION", json_object_get(json_object_get(shader, "info"), "name"));
    }
    toy_destroy(toy);
    json_decref(root);
    return ok;
}
