/* Puts together the whole text of each fragment shader, ready for a driver or a validator. */
#pragma once

#include "scene/variant.h"

/* The passes that run a scene's own code. PASS_PLANE is for plain ISF scenes, and those before it for solid ones. A
 * shader of another host has one from PASS_PLANE on for each of its passes. */
typedef enum {
    PASS_CONE,
    PASS_MARCH,
    PASS_SURFACE,
    PASS_SHADOW,
    PASS_MIRROR,
    PASS_SLICE,
    PASS_PROBE,
    PASS_CLEARANCE,
    PASS_PLANE,
    PASS_COUNT = PASS_PLANE + FOREIGN_PASS_MAX
} Pass;

bool scene_has_pass(const Scene *scene, Pass pass);

/* Free `glsl` whether or not this succeeds. */
bool assemble_scene_pass(const Library *library, const Scene *scene, Pass pass, const Variant *variant, Glsl *glsl,
                         Error *error);

bool scene_has_vertex_shader(const Scene *scene);
/* Assembles the vertex shader of a scene that has one. It is drawn as a strip of four corners. */
bool assemble_scene_vertex(const Library *library, const Scene *scene, const Variant *variant, Glsl *glsl,
                           Error *error);
/* A bundled shader that needs no scene, named from the shaders folder. */
bool assemble_bundled(const Library *library, const char *name, Glsl *glsl, Error *error);
