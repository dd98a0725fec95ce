#include "scene/dialects/dialect.h"

#include "base/memory.h"
#include "scene/dialects/webgl.h"

#include <string.h>

static const char SPACE[] = " \t\n";

bool dialect_knows_name(const char *path) {
    static const char *const ENDINGS[] = {".fs", ".frag", ".glsl", ".isf", ".json", ".fsh", ".shader"};
    for (int i = 0; i < COUNT_OF(ENDINGS); i++)
        if (text_ends_with(path, ENDINGS[i])) return true;
    return false;
}

/* Code that has been commented out may begin with a brace too, but it has no quoted key, and does not open the file. */
const char *dialect_find_header(const char *chars) {
    for (const char *open = chars; (open = strstr(open, "/*")); open += 2) {
        const char *brace = open + 2 + strspn(open + 2, SPACE);
        if (*brace != '{' || !strstr(brace, "*/")) continue;
        if (open == chars || strchr("\"}", brace[1 + strspn(brace + 1, SPACE)])) return open;
    }
    return NULL;
}

static bool has_isf_keys(const char *header) {
    static const char *const KEYS[] = {
        "\"INPUTS\"", "\"PASSES\"", "\"IMPORTED\"", "\"DEFAULTS\"",           "\"DESCRIPTION\"",
        "\"NUMBER\"", "\"SOLID\"",  "\"ISFVSN\"",   "\"PERSISTENT_BUFFERS\"", "\"SHORTCUTS\""};
    for (int i = 0; header && i < COUNT_OF(KEYS); i++) {
        const char *key = strstr(header, KEYS[i]);
        if (key && key < strstr(header + 2, "*/")) return true;
    }
    return false;
}

static bool has_function(const Tokens *tokens, const char *type, const char *name) {
    for (const Token *token = tokens->at; token->length; token++)
        if (token_is(token, name) && token_is(token - 1, type) && token_is(token + 1, "(")) return true;
    return false;
}

static bool uses_isf_names(const Tokens *tokens) {
    static const char *const NAMES[] = {
        "TIME",           "TIMEDELTA",         "RENDERSIZE",         "DATE",     "FRAMEINDEX",
        "PASSINDEX",      "isf_FragNormCoord", "vv_FragNormCoord",   "IMG_SIZE", "IMG_PIXEL",
        "IMG_NORM_PIXEL", "IMG_THIS_PIXEL",    "IMG_THIS_NORM_PIXEL"};
    for (int i = 0; i < COUNT_OF(NAMES); i++)
        if (tokens_mention(tokens, NAMES[i]) && !tokens_declare(tokens, NAMES[i])) return true;
    return false;
}

/* One of nacci's own includes may be what uses them. */
static bool whole_uses_isf_names(const char *chars, const char *path, const Library *library) {
    Glsl whole = {0};
    webgl_read(&whole, library, chars, (Place){path, 1}, &(Error){""});
    Tokens tokens = tokens_of(text_chars(&whole.text));
    bool uses = uses_isf_names(&tokens);
    tokens_free(&tokens);
    glsl_free(&whole);
    return uses;
}

static bool has_fragmentarium_marks(const Tokens *tokens) {
    for (const Token *token = tokens->at; token->length; token++) {
        if (token->starts_directive && token_is_among(token + 1, "group preset info donotrun")) return true;
        if (token_is_among(token, "slider checkbox") && token_is(token - 1, ";") && token_is(token + 1, "["))
            return true;
    }
    return false;
}

static Dialect dialect_of_code(const Tokens *tokens, const char *chars, const char *path, const Library *library) {
    const char *header = dialect_find_header(chars);
    bool has_main = has_function(tokens, "void", "main");
    if (tokens_mention(tokens, "mainImage") && !has_main)
        return has_isf_keys(header) || whole_uses_isf_names(chars, path, library) ? DIALECT_ISF_MAIN_IMAGE
                                                                                  : DIALECT_SHADERTOY;
    if (header) return DIALECT_ISF;
    if (has_function(tokens, "float", "DE") && !has_main) return DIALECT_FRAGMENTARIUM;
    if (has_fragmentarium_marks(tokens)) return DIALECT_FRAGMENTARIUM_OTHER;
    return has_main && !uses_isf_names(tokens) ? DIALECT_VIEWER : DIALECT_UNKNOWN;
}

Dialect dialect_of(const char *chars, const char *path, const Library *library) {
    char first = chars[strspn(chars, SPACE)];
    if (first == '{' || first == '[') return DIALECT_SHADERTOY_EXPORT;
    Text code = {0};
    code_strip(chars, &code);
    Tokens tokens = tokens_of(code.chars);
    Dialect dialect = dialect_of_code(&tokens, chars, path, library);
    tokens_free(&tokens);
    text_free(&code);
    return dialect;
}
