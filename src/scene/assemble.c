#include "scene/assemble.h"

static const char VERSION_LINE[] = "#version 330 core\n";

static const char *const PASS_FILES[PASS_COUNT] = {
    "tracer/cone.frag",   "tracer/march.frag", "tracer/surface.frag", "tracer/shadow.frag",
    "tracer/mirror.frag", "tracer/slice.frag", "isf/main.frag",
};

bool scene_has_pass(const Scene *scene, Pass pass) {
    return scene->solid != (pass == PASS_PLANE);
}

static void add_declarations(Glsl *glsl, const Scene *scene, unsigned shortcuts) {
    Text text = {0};
    for (int i = 0; i < scene->shortcut_count; i++)
        if (shortcuts >> i & 1) text_printf(&text, "#define %s\n", scene->shortcuts[i].macro);
    for (int i = 0; i < scene->input_count; i++)
        text_printf(&text, "uniform %s %s;\n", scene->inputs[i].glsl_type, scene->inputs[i].name);
    glsl_add_generated(glsl, text_chars(&text));
    text_free(&text);
}

bool assemble_scene_pass(const Library *library, const Scene *scene, Pass pass, unsigned shortcuts, Glsl *glsl,
                         Error *error) {
    if (!assemble_bundled(library, scene->solid ? "tracer/solid.glsl" : "isf/host.glsl", glsl, error)) return false;
    add_declarations(glsl, scene, shortcuts);
    glsl_add_glsl(glsl, &scene->body);
    return glsl_add_bundled(glsl, library, PASS_FILES[pass], error);
}

bool assemble_bundled(const Library *library, const char *name, Glsl *glsl, Error *error) {
    glsl_add_generated(glsl, VERSION_LINE);
    return glsl_add_bundled(glsl, library, name, error);
}
