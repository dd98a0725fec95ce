/* What the dialects that were made for WebGL share: turning their GLSL ES into GLSL 3.30, and their uniforms and
 * channels into a header. */
#pragma once

#include "scene/dialects/tokens.h"
#include "scene/scene.h"

/* Gives the scene an empty header with lists of INPUTS and PASSES, and its `foreign`. */
void webgl_begin(Scene *scene);
/* `target` names the float buffer that it draws into, and is NULL for the picture. */
ForeignPass *webgl_add_pass(Scene *scene, const char *name, const char *target);

/* Reads code that may have includes, and adds it with no comments. With `library` NULL, includes are left out. */
bool webgl_read(Glsl *code, const Library *library, const char *chars, Place origin, Error *error);
/* Adds the pass's code, with the functions that it needs before it and its variables starting at zero. `declarations`
 * comes first, and `ending` names the bundled file that has the real main. It frees `code`. */
bool webgl_finish_pass(ForeignPass *pass, const Library *library, const char *declarations, Glsl *code,
                       const char *ending, Error *error);

/* Each host's name for something that nacci can tell a shader, and its usual type. */
typedef struct {
    const char *name, *type;
    HostValue value;
} HostName;

/* Returns NULL if no host has this name. */
const HostName *webgl_host_name(const Token *name);
/* Has the uniform set from now on. The mouse becomes an input too. */
void webgl_add_uniform(Scene *scene, const HostName *host, const Token *type);

/* Adds an image input, or past their limit a picture that cannot be changed. `entry` is taken, and has its NAME. */
void webgl_add_picture(Scene *scene, json_t *entry);
bool webgl_has_input(const Scene *scene, const char *name);
PRINTF_LIKE(1) GlslName glsl_name(const char *format, ...);
