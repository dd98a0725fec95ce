#include "scene/assemble.h"

#include "param/pattern.h"

#include <ctype.h>
#include <string.h>

static const char VERSION_LINE[] = "#version 330 core\n";

static const char *const PASS_FILES[PASS_COUNT] = {
    "tracer/cone.frag",           "tracer/march.frag",     "tracer/surface.frag",
    "tracer/shadow.frag",         "tracer/mirror.frag",    "tracer/slice.frag",
    "tracer/distance_probe.frag", "tracer/clearance.frag", "isf/main.frag",
};

bool scene_has_pass(const Scene *scene, Pass pass) {
    if (scene->solid || pass < PASS_PLANE) return scene->solid && pass < PASS_PLANE;
    return (int)pass - PASS_PLANE < (scene->foreign ? scene->foreign->pass_count : 1);
}

bool scene_has_vertex_shader(const Scene *scene) {
    return scene->vertex.line_count > 0 && !scene->solid && !scene->has_main_image;
}

static void add_declarations(Glsl *glsl, const Scene *scene, const Variant *variant) {
    Text text = {0};
    if (variant->shortcut != NO_SHORTCUT) text_printf(&text, "#define %s\n", scene->shortcuts[variant->shortcut].macro);
    if (variant->counts) text_printf(&text, "#define COUNTING\n");
    if (variant->is_endless) text_printf(&text, "#define NACCI_ENDLESS\n");
    if (variant->has_tunnel) text_printf(&text, "#define NACCI_TUNNEL\n");
    const int *constant = variant->constants;
    for (const SceneInput *input = scene->inputs; input < scene->inputs + scene->input_count; input++) {
        const char *type = input->glsl_type;
        if (!type) continue;
        if (input->constant)
            text_printf(&text, "const %s %s = %s(%d);\n", type, input->glsl_name, type, *constant++);
        else
            text_printf(&text, "uniform %s %s;\n", type, input->glsl_name);
    }
    for (int i = 0; i < scene->textures.count; i++) {
        const char *name = scene->textures.at[i].name;
        text_printf(&text, "uniform sampler2D %s;\n#define _%s_flip false\n", name, name);
        text_printf(&text, "#define _%s_imgSize IMG_SIZE(%s)\n", name, name);
        text_printf(&text, "#define _%s_imgRect vec4(0.0, 0.0, IMG_SIZE(%s))\n", name, name);
    }
    if (!scene->solid)
        text_printf(&text, "%s;\n",
                    scene->textures.pass_count > 1 ? "uniform int PASSINDEX" : "const int PASSINDEX = 0");
    glsl_add_generated(glsl, text_chars(&text));
    text_free(&text);
}

static const char *prelude_of(const Scene *scene) {
    if (scene->solid) return "tracer/solid.glsl";
    if (scene->has_main_image) return "isf/shadertoy.glsl";
    return scene_has_vertex_shader(scene) ? "isf/after_vertex.glsl" : "isf/fragment.glsl";
}

/* The name that a line declares at the outermost level, or a length of 0. Uniforms keep theirs, which begin with u_. */
static Segment declared_name(const char *line) {
    if (!isalpha((unsigned char)line[0]) || text_starts_with(line, "uniform ")) return (Segment){line, 0};
    const char *declaration = text_starts_with(line, "layout(") ? strchr(line, ')') : line;
    const char *end = declaration + strcspn(declaration, "(={;,");
    while (end > line && end[-1] == ' ') end--;
    const char *start = end;
    while (start > line && (isalnum((unsigned char)start[-1]) || start[-1] == '_')) start--;
    return (Segment){start, strncmp(start, "main(", strlen("main(")) ? (size_t)(end - start) : 0};
}

/* Renames what the tracer declares, so that a scene may use any name, today and after the tracer has grown. */
static bool add_private_names(Glsl *glsl, const Library *library, const char *pass_file, Error *error) {
    Glsl alone = {0};
    Text defines = {0};
    bool ok = glsl_add_bundled(&alone, library, pass_file, error);
    char *rest = alone.text.chars;
    int number = 1;
    for (const char *line; (line = text_next_line(&rest)); number++) {
        if (!ok) break;
        Segment name = declared_name(line);
        if (name.length == 0 || glsl_has_file(glsl, glsl_place_of(&alone, number).file)) continue;
        text_printf(&defines, "#define %.*s nacci_%.*s\n", (int)name.length, name.chars, (int)name.length, name.chars);
    }
    glsl_add_generated(glsl, text_chars(&defines));
    text_free(&defines);
    glsl_free(&alone);
    return ok;
}

bool assemble_scene_pass(const Library *library, const Scene *scene, Pass pass, const Variant *variant, Glsl *glsl,
                         Error *error) {
    if (scene->foreign) {
        glsl_add_generated(glsl, VERSION_LINE);
        glsl_add_glsl(glsl, &scene->foreign->passes[pass - PASS_PLANE].code);
        return true;
    }
    if (!assemble_bundled(library, prelude_of(scene), glsl, error)) return false;
    add_declarations(glsl, scene, variant);
    glsl_add_glsl(glsl, &scene->body);
    if (scene->solid && !add_private_names(glsl, library, PASS_FILES[pass], error)) return false;
    return glsl_add_bundled(glsl, library, PASS_FILES[pass], error);
}

bool assemble_scene_vertex(const Library *library, const Scene *scene, const Variant *variant, Glsl *glsl,
                           Error *error) {
    if (!assemble_bundled(library, "isf/vertex.glsl", glsl, error)) return false;
    add_declarations(glsl, scene, variant);
    glsl_add_glsl(glsl, &scene->vertex);
    return true;
}

bool assemble_bundled(const Library *library, const char *name, Glsl *glsl, Error *error) {
    glsl_add_generated(glsl, VERSION_LINE);
    return glsl_add_bundled(glsl, library, name, error);
}
