#include "scene/dialects/webgl.h"

#include "base/memory.h"
#include "scene/dialects/zeroing.h"

static const HostName HOST_NAMES[] = {
    {"iTime", "float", HOST_TIME},
    {"iGlobalTime", "float", HOST_TIME},
    {"iTimeDelta", "float", HOST_INTERVAL},
    {"iFrameRate", "float", HOST_FRAME_RATE},
    {"iFrame", "int", HOST_FRAME},
    {"iDate", "vec4", HOST_DATE},
    {"iResolution", "vec3", HOST_SIZE},
    {"iSampleRate", "float", HOST_SAMPLE_RATE},
    {"iMouse", "vec4", HOST_MOUSE_PIXELS},
    {"u_time", "float", HOST_TIME},
    {"u_delta", "float", HOST_INTERVAL},
    {"u_fps", "float", HOST_FRAME_RATE},
    {"u_frame", "int", HOST_FRAME},
    {"u_date", "vec4", HOST_DATE},
    {"u_resolution", "vec2", HOST_SIZE},
    {"u_mouse", "vec2", HOST_MOUSE_PIXELS},
    {"time", "float", HOST_TIME},
    {"resolution", "vec2", HOST_SIZE},
    {"surfaceSize", "vec2", HOST_SURFACE_SIZE},
    {"mouse", "vec2", HOST_MOUSE},
};
_Static_assert(COUNT_OF(HOST_NAMES) <= HOST_UNIFORM_MAX, "A shader may use them all");

/* Each of these has a function of nacci's own, in dialects/lookups.glsl and dialects/packing.glsl. */
static const char LOOKUPS[] = "texture textureLod textureGrad texelFetch";
static const char PACKING[] = "packSnorm2x16 unpackSnorm2x16 packUnorm2x16 unpackUnorm2x16 packHalf2x16 unpackHalf2x16";
/* GLSL 3.30 reserves these names, and WebGL has let shaders have them. The second list is free only in its first
 * version. */
static const char DESKTOP_NAMES[] =
    "noise1 noise2 noise3 noise4 packed row_major ftransform texture1D shadow1D shadow2D "
    "filter active common partition noperspective";
static const char LATER_NAMES[] =
    "smooth layout centroid round roundEven trunc inverse transpose determinant sinh cosh "
    "tanh asinh acosh atanh isnan isinf modf outerProduct";

GlslName glsl_name(const char *format, ...) {
    GlslName name = {""};
    va_list arguments;
    va_start(arguments, format);
    text_format_line(name.chars, sizeof name.chars, format, arguments);
    va_end(arguments);
    return name;
}

static json_t *list_in(const Scene *scene, const char *key) {
    return json_object_get(scene->header, key);
}

void webgl_begin(Scene *scene) {
    scene->header = json_pack("{s[] s[] s[]}", "INPUTS", "PASSES", "IMPORTED");
    scene->foreign = memory_alloc(sizeof *scene->foreign);
}

ForeignPass *webgl_add_pass(Scene *scene, const char *name, const char *target) {
    json_array_append_new(list_in(scene, "PASSES"),
                          target ? json_pack("{ss sb sb}", "TARGET", target, "PERSISTENT", true, "FLOAT", true)
                                 : json_object());
    ForeignPass *pass = &scene->foreign->passes[scene->foreign->pass_count++];
    pass->name = glsl_name("%s", name);
    return pass;
}

/* `words` is a list, as for token_is_among. */
static void drop_directives(Text *code, const char *words) {
    Tokens tokens = tokens_of(text_chars(code));
    Rewrite rewrite = {text_chars(code)};
    bool is_dropped = false;
    for (const Token *token = tokens.at; token->length; token++) {
        is_dropped = token->starts_directive ? token_is_among(token + 1, words) : is_dropped && token->is_in_directive;
        if (is_dropped) rewrite_replace(&rewrite, token);
    }
    tokens_free(&tokens);
    rewrite_finish(&rewrite, code);
}

bool webgl_read(Glsl *code, const Library *library, const char *chars, Place origin, Error *error) {
    Text own = {0}, whole = {0};
    code_strip(chars, &own);
    if (!library) drop_directives(&own, "include");
    bool ok = glsl_add_text(code, library, own.chars, origin, error);
    code_strip(text_chars(&code->text), &whole);
    drop_directives(&whole, "extension pragma line");
    text_free(&own);
    text_free(&code->text);
    code->text = whole;
    return ok;
}

/* Gives the name that stands for this one in GLSL 3.30, or an empty one if it stays. */
static GlslName new_name(const Token *token, bool is_first_version, const Tokens *tokens) {
    GlslName name = glsl_name("%.*s", token->length, token->chars), own = glsl_name("nacci_%s", name.chars);
    if (token_is_among(token, "samplerCube sampler3D")) return glsl_name("sampler2D");
    if (token_is_among(token, "texture2D textureCube"))
        return tokens_declare(tokens, name.chars) ? own : glsl_name("nacci_texture");
    if (token_is_among(token, "texture2DLodEXT texture2DLod textureCubeLodEXT")) return glsl_name("nacci_textureLod");
    if (token_is(token, "main")) return own;
    if (token_is(token, "gl_FragColor")) return glsl_name("nacci_colour");
    /* In the first version, `texture` is a name that a shader may give to a picture. */
    if (token_is_among(token, LOOKUPS) && (!is_first_version || token_is(token + 1, "("))) return own;
    if (token_is_among(token, PACKING) || token_is_among(token, DESKTOP_NAMES)) return own;
    return is_first_version && token_is_among(token, LATER_NAMES) && tokens_declare(tokens, name.chars)
               ? own
               : (GlslName){""};
}

/* Returns whether the code packs numbers. */
static bool rename_for_desktop(Text *code) {
    Tokens tokens = tokens_of(text_chars(code));
    Rewrite rewrite = {text_chars(code)};
    bool is_first_version = tokens_mention(&tokens, "gl_FragColor") && !tokens_mention(&tokens, "mainImage");
    bool packs = false;
    for (const Token *token = tokens.at; token->length; token++) {
        GlslName name = token->is_word ? new_name(token, is_first_version, &tokens) : (GlslName){""};
        if (name.chars[0]) text_printf(rewrite_replace(&rewrite, token), "%s", name.chars);
        /* Mesa would join this to the sign that a macro begins with, and make a decrement of them. */
        if (token_is_among(token, "+ -") && token[1].is_word) text_printf(rewrite_at(&rewrite, token->chars + 1), " ");
        packs |= name.chars[0] && token_is_among(token, PACKING);
    }
    tokens_free(&tokens);
    rewrite_finish(&rewrite, code);
    return packs;
}

bool webgl_finish_pass(ForeignPass *pass, const Library *library, const char *declarations, Glsl *code,
                       const char *ending, Error *error) {
    bool packs = rename_for_desktop(&code->text);
    zero_variables(&code->text);
    glsl_add_generated(&pass->code, declarations);
    bool ok = glsl_add_bundled(&pass->code, library, "dialects/canvas.glsl", error) &&
              glsl_add_bundled(&pass->code, library, "dialects/lookups.glsl", error) &&
              (!packs || glsl_add_bundled(&pass->code, library, "dialects/packing.glsl", error));
    glsl_add_glsl(&pass->code, code);
    glsl_free(code);
    return ok && glsl_add_bundled(&pass->code, library, ending, error);
}

const HostName *webgl_host_name(const Token *name) {
    for (int i = 0; i < COUNT_OF(HOST_NAMES); i++)
        if (token_is(name, HOST_NAMES[i].name)) return &HOST_NAMES[i];
    return NULL;
}

static void add_mouse(Scene *scene, const HostName *host, int parts) {
    /* GLSL Sandbox begins with the pointer in the middle. */
    double start = host->value == HOST_MOUSE ? 0.5 : 0;
    json_array_append_new(list_in(scene, "INPUTS"),
                          json_pack("{ss ss s[ff] si si s[ii] ss}", "NAME", host->name, "TYPE",
                                    glsl_name("point%dD", parts).chars, "DEFAULT", start, start, "MIN", 0, "MAX", 1,
                                    "LEGAL", -4, 4, "LABEL", "The pointer, from 0 to 1 across the picture"));
}

void webgl_add_uniform(Scene *scene, const HostName *host, const Token *type) {
    Foreign *foreign = scene->foreign;
    int parts = token_float_parts(type);
    if ((parts == 0 && !token_is(type, "int")) || (host->value >= HOST_MOUSE && parts < 2)) return;
    for (int i = 0; i < foreign->uniform_count; i++)
        if (foreign->uniforms[i].name == host->name) return;
    foreign->uniforms[foreign->uniform_count++] = (HostUniform){host->name, host->value, parts};
    if (host->value >= HOST_MOUSE) add_mouse(scene, host, parts);
}

bool webgl_has_input(const Scene *scene, const char *name) {
    const json_t *inputs = list_in(scene, "INPUTS");
    for (size_t i = 0; i < json_array_size(inputs); i++)
        if (text_equals(header_string(json_array_get(inputs, i), "NAME", ""), name)) return true;
    return false;
}

void webgl_add_picture(Scene *scene, json_t *entry) {
    json_t *inputs = list_in(scene, "INPUTS");
    int count = 0;
    for (size_t i = 0; i < json_array_size(inputs); i++)
        count += text_equals(header_string(json_array_get(inputs, i), "TYPE", ""), "image");
    if (count < IMAGE_INPUT_MAX) {
        json_object_set_new(entry, "TYPE", json_string("image"));
        json_array_append_new(inputs, entry);
    } else {
        json_object_set_new(entry, "PATH", json_string(header_string(entry, "FALLBACK", "black")));
        json_array_append_new(list_in(scene, "IMPORTED"), entry);
    }
}
