#include "scene/dialects/viewer.h"

#include "base/memory.h"
#include "scene/dialects/webgl.h"

#include <string.h>

enum { BUFFER_MAX = FOREIGN_PASS_MAX - 1 };

typedef struct {
    Scene *scene;
    Channel channels[CHANNEL_MAX];
    int channel_count;
    GlslName buffers[BUFFER_MAX], buffer_macros[BUFFER_MAX]; /* The code draws a buffer while its macro is defined. */
    int buffer_count;
    bool has_back_buffer;
    Text declarations, assignments; /* of what the shader would get from a vertex shader */
} Viewer;

static bool add_buffer(Viewer *viewer, const char *name, const char *macro, const char *number, Error *error) {
    if (viewer->buffer_count == BUFFER_MAX) return error_set(error, "more than %d buffers", BUFFER_MAX);
    viewer->buffers[viewer->buffer_count] = glsl_name("%s", name);
    viewer->buffer_macros[viewer->buffer_count++] = glsl_name("%s_%s", macro, number);
    return true;
}

static const char *after_prefix(const char *name, const char *prefix) {
    return strncmp(name, prefix, strlen(prefix)) == 0 ? name + strlen(prefix) : NULL;
}

static bool add_sampler(Viewer *viewer, GlslName name, Error *error) {
    for (int i = 0; i < viewer->channel_count; i++)
        if (text_equals(viewer->channels[i].name.chars, name.chars)) return true;
    if (viewer->channel_count == CHANNEL_MAX) return error_set(error, "more than %d pictures and buffers", CHANNEL_MAX);
    Channel *channel = &viewer->channels[viewer->channel_count++];
    *channel = (Channel){.name = name, .source = name, .filter = FILTER_LINEAR};
    const char *single = after_prefix(name.chars, "u_buffer"), *twin = after_prefix(name.chars, "u_doubleBuffer");
    if (single || twin)
        return add_buffer(viewer, name.chars, single ? "BUFFER" : "DOUBLE_BUFFER", single ? single : twin, error);
    if (text_equals(name.chars, "backbuffer")) {
        channel->filter = FILTER_NEAREST;
        viewer->has_back_buffer = true;
        return true;
    }
    channel->repeats = true;
    webgl_add_picture(viewer->scene, json_pack("{ss}", "NAME", name.chars));
    return true;
}

/* Returns whether the name is that of a picture's size, such as u_tex0Resolution. */
static bool add_size(Viewer *viewer, GlslName name, int parts) {
    for (Channel *channel = viewer->channels; parts > 1 && channel < viewer->channels + viewer->channel_count;
         channel++) {
        const char *rest = after_prefix(name.chars, channel->name.chars);
        if (!rest || strcmp(rest, "Resolution") != 0) continue;
        channel->size_name = name;
        channel->size_parts = parts;
        return true;
    }
    return false;
}

static void add_knob(Viewer *viewer, GlslName name, const Token *type) {
    int parts = token_float_parts(type);
    GlslName kind = parts > 1 ? glsl_name("point%dD", parts) : glsl_name("%.*s", type->length, type->chars);
    if (token_is(type, "int")) kind = glsl_name("long");
    if ((parts == 0 && !token_is_among(type, "int bool")) || webgl_has_input(viewer->scene, name.chars) ||
        text_equals(name.chars, "name"))
        return;
    json_array_append_new(json_object_get(viewer->scene->header, "INPUTS"),
                          json_pack("{ss ss}", "NAME", name.chars, "TYPE", kind.chars));
}

/* Pictures are taken in a round of their own before the rest, so that their sizes can be told from knobs. */
static bool read_uniforms(Viewer *viewer, const Tokens *tokens, bool takes_pictures, Error *error) {
    for (const Token *token = tokens->at; token->length; token++) {
        if (!token_is(token, "uniform") || token->is_in_directive) continue;
        const Token *type = token + 1 + token_is_among(token + 1, "lowp mediump highp");
        if (!type->length || token_is_among(type, "sampler2D samplerCube") != takes_pictures) continue;
        for (const Token *name = type + 1; name->is_word && token_is_among(name + 1, ", ;"); name += 2) {
            GlslName text = glsl_name("%.*s", name->length, name->chars);
            const HostName *host = webgl_host_name(name);
            if (takes_pictures && !add_sampler(viewer, text, error)) return false;
            if (host) webgl_add_uniform(viewer->scene, host, type);
            if (!takes_pictures && !host && !add_size(viewer, text, token_float_parts(type)))
                add_knob(viewer, text, type);
            if (token_is(name + 1, ";")) break;
        }
    }
    return true;
}

/* Returns whether nacci declares this `in` or `out` variable itself. */
static bool connect_variable(Viewer *viewer, const Token *qualifier, const Token *type, const Token *name) {
    static const struct {
        const char *names, *type, *value;
    } VARYINGS[] = {
        {"v_texcoord v_uv vUv vTexCoord", "vec2", "nacci_place()"},
        {"surfacePosition", "vec2", "nacci_surface_place()"},
        {"v_position", "vec4", "vec4(2.0 * nacci_place() - 1.0, 0.0, 1.0)"},
        {"v_color", "vec4", "vec4(1.0)"},
    };
    if (token_is(qualifier, "out")) {
        text_printf(&viewer->declarations, "#define %.*s nacci_colour\n", name->length, name->chars);
        return true;
    }
    for (int i = 0; i < COUNT_OF(VARYINGS); i++) {
        if (!token_is_among(name, VARYINGS[i].names) || !token_is(type, VARYINGS[i].type)) continue;
        GlslName declaration = glsl_name("%s %.*s;", VARYINGS[i].type, name->length, name->chars);
        if (strstr(viewer->declarations.chars, declaration.chars)) return true;
        text_printf(&viewer->declarations, "%s\n", declaration.chars);
        text_printf(&viewer->assignments, " %.*s = %s;", name->length, name->chars, VARYINGS[i].value);
        return true;
    }
    return false;
}

/* Returns where the declaration begins, if the token is the qualifier of a global `in` or `out` variable. */
static const Token *start_of_connection(const Token *token) {
    if (token->is_in_directive || !token_is_among(token, "varying in out")) return NULL;
    const Token *start = token;
    if (token_is(start - 1, ")"))
        while (start[-1].length && !start[-1].is_in_directive && !token_is_among(start - 1, "; }")) start--;
    bool is_global = !start[-1].length || start[-1].is_in_directive || token_is_among(start - 1, "; }");
    return is_global ? start : NULL;
}

/* There is no vertex shader to match, so each such variable becomes a plain one. */
static void connect_variables(Viewer *viewer, Text *code) {
    Tokens tokens = tokens_of(text_chars(code));
    Rewrite rewrite = {text_chars(code)};
    for (const Token *token = tokens.at; token->length; token++) {
        const Token *start = start_of_connection(token),
                    *type = token + 1 + token_is_among(token + 1, "lowp mediump highp");
        if (!start || !type->is_word || !type[1].is_word || !token_is(type + 2, ";")) continue;
        const Token *last = connect_variable(viewer, token, type, type + 1) ? type + 2 : token;
        for (; start <= last; start++) rewrite_replace(&rewrite, start);
    }
    tokens_free(&tokens);
    rewrite_finish(&rewrite, code);
}

/* `buffer` is an index, or -1 for the picture. */
static bool add_pass(const Viewer *viewer, const Glsl *code, int buffer, const Library *library, Error *error) {
    const char *target = buffer >= 0 ? viewer->buffers[buffer].chars : viewer->has_back_buffer ? "backbuffer" : NULL;
    ForeignPass *pass = webgl_add_pass(viewer->scene, buffer >= 0 ? target : "", target);
    memcpy(pass->channels, viewer->channels, sizeof pass->channels);
    pass->channel_count = viewer->channel_count;
    Text declarations = {0};
    text_printf(&declarations, "%s#define NACCI_SET_VARYINGS%s\n", viewer->declarations.chars,
                text_chars(&viewer->assignments));
    if (buffer >= 0)
        text_printf(&declarations, "#define NACCI_BUFFER\n#define %s\n", viewer->buffer_macros[buffer].chars);
    Glsl copy = {0};
    glsl_add_glsl(&copy, code);
    bool ok = webgl_finish_pass(pass, library, declarations.chars, &copy, "dialects/viewer.glsl", error);
    text_free(&declarations);
    return ok;
}

static bool translate(Viewer *viewer, Glsl *code, const Library *library, Error *error) {
    Tokens tokens = tokens_of(text_chars(&code->text));
    bool ok = read_uniforms(viewer, &tokens, true, error) && read_uniforms(viewer, &tokens, false, error);
    tokens_free(&tokens);
    if (!ok) return error_prefix(error, "%s: ", viewer->scene->path.chars);
    connect_variables(viewer, &code->text);
    for (int i = 0; i < viewer->buffer_count; i++)
        if (!add_pass(viewer, code, i, library, error)) return false;
    return add_pass(viewer, code, -1, library, error);
}

bool viewer_read(Scene *scene, const Library *library, const char *chars, Error *error) {
    Viewer viewer = {.scene = scene};
    Glsl code = {0};
    webgl_begin(scene);
    text_printf(&viewer.declarations, "#define GLSLVIEWER 200\n");
    bool ok = webgl_read(&code, library, chars, (Place){scene->path.chars, 1}, error) &&
              translate(&viewer, &code, library, error);
    glsl_free(&code);
    text_free(&viewer.declarations);
    text_free(&viewer.assignments);
    return ok;
}
