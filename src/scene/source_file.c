#include "scene/source_file.h"

#include "scene/dialects/dialect.h"
#include "scene/dialects/fragmentarium.h"
#include "scene/dialects/shadertoy_export.h"
#include "scene/dialects/shadertoy_files.h"
#include "scene/dialects/viewer.h"

#include <string.h>

static int line_at(const char *chars, const char *position) {
    int line = 1;
    for (; chars < position; chars++) line += *chars == '\n';
    return line;
}

/* NAME.vs, or NAME.vert if only that exists. */
static Path vertex_path(const char *path) {
    Path folder = path_folder(path), stem = path_stem(path), vs, vert;
    snprintf(vs.chars, PATH_BYTES, "%s/%s.vs", folder.chars, stem.chars);
    snprintf(vert.chars, PATH_BYTES, "%s/%s.vert", folder.chars, stem.chars);
    return file_exists(vert.chars) && !file_exists(vs.chars) ? vert : vs;
}

static bool read_vertex_shader(Scene *scene, const Library *library, Error *error) {
    Path path = vertex_path(scene->path.chars);
    if (!file_exists(path.chars)) return true;
    Text text = {0};
    bool ok = file_read_text(path.chars, &text, error) &&
              glsl_add_text(&scene->vertex, library, text.chars, (Place){path.chars, 1}, error);
    text_free(&text);
    return ok;
}

static void add_channels(Scene *scene, const char *chars) {
    if (!json_object_get(scene->header, "INPUTS")) json_object_set_new(scene->header, "INPUTS", json_array());
    for (char name[] = "iChannel0"; name[8] < '4'; name[8]++)
        if (strstr(chars, name))
            json_array_append_new(json_object_get(scene->header, "INPUTS"),
                                  json_pack("{ssss}", "NAME", name, "TYPE", "image"));
}

static bool split_isf(Scene *scene, const Library *library, const char *chars, int *header_line, Error *error) {
    const char *path = scene->path.chars, *open = dialect_find_header(chars), *body = chars;
    if (open) {
        const char *close = strstr(open + 2, "*/");
        json_error_t fault;
        *header_line = line_at(chars, open);
        scene->header = json_loadb(open + 2, (size_t)(close - open - 2), 0, &fault);
        if (!scene->header)
            return error_set(error, "%s:%d: the header is not a JSON object: %s", path,
                             *header_line + (fault.line > 0 ? fault.line - 1 : 0), fault.text);
        body = close + 2;
    } else {
        scene->header = json_object();
        add_channels(scene, chars);
    }
    return glsl_add_text(&scene->body, library, body, (Place){path, line_at(chars, body)}, error) &&
           read_vertex_shader(scene, library, error);
}

static bool split(Scene *scene, const Library *library, const char *chars, int *header_line, Error *error) {
    const char *path = scene->path.chars;
    Dialect dialect = dialect_of(chars, path, library);
    scene->has_main_image = dialect == DIALECT_ISF_MAIN_IMAGE;
    switch (dialect) {
    case DIALECT_ISF:
    case DIALECT_ISF_MAIN_IMAGE: return split_isf(scene, library, chars, header_line, error);
    case DIALECT_SHADERTOY: return shadertoy_files_read(scene, library, chars, error);
    case DIALECT_SHADERTOY_EXPORT: return shadertoy_export_read(scene, library, chars, error);
    case DIALECT_VIEWER: return viewer_read(scene, library, chars, error);
    case DIALECT_FRAGMENTARIUM: return fragmentarium_read(scene, library, chars, error);
    case DIALECT_FRAGMENTARIUM_OTHER:
        return error_set(error, "%s:1: of Fragmentarium's files, nacci plays only those that have a float DE(vec3)",
                         path);
    default:
        return error_set(error,
                         "%s:1: a shader begins with an ISF header, JSON between /* and */, or has a mainImage, "
                         "a DE, or a main that uses only its own uniforms",
                         path);
    }
}

bool source_file_read(Scene *scene, const Library *library, int *header_line, Error *error) {
    Text text = {0};
    bool ok = file_read_text(scene->path.chars, &text, error) && split(scene, library, text.chars, header_line, error);
    text_free(&text);
    for (int i = 0; scene->foreign && i < scene->foreign->pass_count; i++)
        glsl_add_glsl(&scene->body, &scene->foreign->passes[i].code);
    return ok;
}
