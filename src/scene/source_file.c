#include "scene/source_file.h"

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

static bool split(Scene *scene, const Library *library, const char *chars, int *header_line, Error *error) {
    const char *path = scene->path.chars, *body = chars;
    const char *open = strstr(chars, "/*"), *close = open ? strstr(open + 2, "*/") : NULL;
    scene->is_shadertoy = strstr(chars, "mainImage") && !strstr(chars, "void main(") && !strstr(chars, "void main (");
    *header_line = close ? line_at(chars, open) : 1;
    if (close && (!scene->is_shadertoy || open[2 + strspn(open + 2, " \t\n")] == '{')) {
        json_error_t fault;
        scene->header = json_loadb(open + 2, (size_t)(close - open - 2), 0, &fault);
        if (!json_is_object(scene->header))
            return error_set(error, "%s:%d: the header is not a JSON object%s%s", path,
                             *header_line + (fault.line > 0 ? fault.line - 1 : 0), fault.text[0] ? ": " : "",
                             fault.text);
        body = close + 2;
    } else if (scene->is_shadertoy) {
        scene->header = json_object();
        add_channels(scene, chars);
    } else {
        return error_set(error, "%s:1: a shader begins with an ISF header, JSON between /* and */, or has a mainImage",
                         path);
    }
    return glsl_add_text(&scene->body, library, body, (Place){path, line_at(chars, body)}, error);
}

bool source_file_read(Scene *scene, const Library *library, int *header_line, Error *error) {
    Text text = {0};
    bool ok = file_read_text(scene->path.chars, &text, error) &&
              split(scene, library, text.chars, header_line, error) && read_vertex_shader(scene, library, error);
    text_free(&text);
    return ok;
}
