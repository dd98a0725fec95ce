#include "scene/dialects/fragmentarium.h"

#include "base/memory.h"
#include "scene/dialects/tokens.h"
#include "scene/dialects/widgets.h"
#include "scene/dialects/zeroing.h"

#include <string.h>

enum { INCLUDE_DEPTH_MAX = 16, INCLUDE_MAX = 64, FOLDERS_UP_MAX = 4 };

/* A fractal may read these settings of Fragmentarium's tracers, and its presets set them. The first two are always
 * there, since nacci's tracer obeys them too. */
static const char *const TRACER_SETTINGS[] = {
    "uniform float FudgeFactor; slider[0.05,1,1]",
    "uniform float MaxDistance; slider[1,20,100]",
    "uniform float Detail; slider[-7,-2.3,0]",
    "uniform float OrbitStrength; slider[0,0,1]",
    "uniform vec3 BaseColor; color[1,1,1]",
    "uniform int MaxRaySteps; slider[0,56,2000]",
    "uniform float time;",
    "uniform int subframe;",
    "uniform vec2 pixelSize;",
    "uniform vec3 Eye; slider[(-50,-50,-50),(0,0,-10),(50,50,50)]",
    "uniform vec3 Target; slider[(-50,-50,-50),(0,0,0),(50,50,50)]",
};
enum { OBEYED_SETTINGS = 2 };

typedef struct {
    const Library *library;
    json_t *inputs, *presets;
    json_t *preset; /* the one being read, or NULL */
    bool is_in_vertex_code, has_helpers;
    Text description;
    Glsl code;
    int include_count;
} Reader;

/* nacci's tracer takes the place of Fragmentarium's, and of its cameras. */
static bool is_tracer(const char *name) {
    Path stem = path_stem(name);
    return text_contains(stem.chars, "raytracer") || text_starts_with(stem.chars, "DE-Kn") ||
           text_equals(stem.chars, "3D") || text_starts_with(stem.chars, "3DKn") || text_equals(stem.chars, "Brute3D");
}

/* Fragmentarium keeps shared files in a folder named Include, beside the folders of its examples. */
static bool find_include(const Reader *reader, const char *includer, const char *name, Path *found) {
    Path folder = path_folder(includer);
    *found = path_join(folder.chars, name);
    for (int up = 0; up < FOLDERS_UP_MAX && !file_exists(found->chars); up++, folder = path_join(folder.chars, ".."))
        *found = path_join(path_join(folder.chars, "Include").chars, name);
    if (!file_exists(found->chars)) *found = path_join(path_join(reader->library->user.chars, "shaders").chars, name);
    *found = path_absolute(found->chars);
    return file_exists(found->chars);
}

static bool read_lines(Reader *reader, const char *chars, const char *path, int depth, Error *error);

// NOLINTNEXTLINE(misc-no-recursion): bounded by INCLUDE_DEPTH_MAX
static bool include(Reader *reader, char *argument, Place place, int depth, Error *error) {
    char *name = strchr(argument, '"'), *close = name ? strchr(++name, '"') : NULL;
    if (!close) return error_set(error, "%s:%d: write #include \"FILE\"", place.file, place.line);
    *close = '\0';
    reader->has_helpers |= text_equals(name, "MathUtils.frag");
    if (is_tracer(name) || text_equals(name, "MathUtils.frag")) return true;
    Path path;
    if (!find_include(reader, place.file, name, &path))
        return error_set(error, "%s:%d: cannot find \"%s\" beside this file or in a folder named Include", place.file,
                         place.line, name);
    if (glsl_has_file(&reader->code, path.chars)) return true;
    if (depth == INCLUDE_DEPTH_MAX || ++reader->include_count > INCLUDE_MAX)
        return error_set(error, "%s:%d: there may be %d includes, nested %d deep", place.file, place.line, INCLUDE_MAX,
                         INCLUDE_DEPTH_MAX);
    Text text = {0};
    bool ok = file_read_text(path.chars, &text, error) && read_lines(reader, text.chars, path.chars, depth + 1, error);
    text_free(&text);
    return ok;
}

static void read_preset_line(json_t *preset, char *line) {
    char *value = strchr(line, '=');
    if (!value) return;
    *value++ = '\0';
    json_object_set_new(preset, text_trim(line), json_string(value));
}

/* Returns whether it is one of Fragmentarium's own, and so no GLSL. */
static bool read_directive(Reader *reader, const char *word, char *rest) {
    static const char IGNORED[] = "group camera donotrun buffer buffershader TexParameter replace version extension";
    if (text_equals(word, "preset")) {
        const char *name = text_trim(rest);
        json_object_set_new(reader->presets, name[0] ? name : "unnamed", json_object());
        reader->preset = json_object_get(reader->presets, name[0] ? name : "unnamed");
    }
    if (text_equals(word, "endpreset")) reader->preset = NULL;
    if (text_equals(word, "vertex") || text_equals(word, "endvertex")) reader->is_in_vertex_code = word[0] == 'v';
    if (text_equals(word, "info") && !reader->description.chars)
        text_printf(&reader->description, "%s", text_trim(rest));
    Token token = {word, (int)strlen(word)};
    return token_is_among(&token, "preset endpreset vertex endvertex info") || token_is_among(&token, IGNORED);
}

static bool has_setting_name(const char *setting, const Token *name) {
    Tokens tokens = tokens_of(setting);
    bool is_same = tokens_are_alike(&tokens.at[2], name);
    tokens_free(&tokens);
    return is_same;
}

/* A fractal may declare one of the tracer's settings again, with no slider, in order to read it. */
static bool repeats_tracer_setting(const char *line) {
    Tokens tokens = tokens_of(line);
    bool repeats = false;
    for (int i = 0; tokens.count == 4 && token_is(tokens.at, "uniform") && i < COUNT_OF(TRACER_SETTINGS); i++)
        repeats |= has_setting_name(TRACER_SETTINGS[i], &tokens.at[2]);
    tokens_free(&tokens);
    return repeats;
}

/* Appends what is left of the line as GLSL. For an include it gives the argument instead. */
static char *read_line(Reader *reader, char *line, Text *code) {
    char *start = line + strspn(line, " \t");
    if (*start == '#') {
        start += 1 + strspn(start + 1, " \t");
        size_t length = strcspn(start, " \t\"");
        char word[16] = "";
        memcpy(word, start, length < sizeof word ? length : 0);
        if (text_equals(word, "include") && !reader->is_in_vertex_code) return start + length;
        if (read_directive(reader, word, start + length)) return NULL;
    }
    if (reader->preset)
        read_preset_line(reader->preset, line);
    else if (!reader->is_in_vertex_code && !repeats_tracer_setting(line) &&
             !widgets_read_uniform(reader->inputs, line, code))
        text_printf(code, "%s", line);
    return NULL;
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by INCLUDE_DEPTH_MAX
static bool read_lines(Reader *reader, const char *chars, const char *path, int depth, Error *error) {
    Text stripped = {0}, run = {0};
    code_strip(chars, &stripped);
    Place start = {path, 1}, place = start;
    bool ok = true;
    char *rest = stripped.chars;
    for (char *line; ok && (line = text_next_line(&rest)); place.line++) {
        char *included = read_line(reader, line, &run);
        text_append(&run, "\n", 1);
        if (!included) continue;
        ok = glsl_add_text(&reader->code, reader->library, run.chars, start, error) &&
             include(reader, included, place, depth, error);
        text_free(&run);
        start.line = place.line + 1;
    }
    ok = ok && glsl_add_text(&reader->code, reader->library, text_chars(&run), start, error);
    text_free(&run);
    text_free(&stripped);
    return ok;
}

static void add_tracer_settings(Reader *reader, const Tokens *tokens, Text *declarations) {
    for (int i = 0; i < COUNT_OF(TRACER_SETTINGS); i++) {
        Tokens setting = tokens_of(TRACER_SETTINGS[i]);
        char name[INPUT_NAME_MAX];
        snprintf(name, sizeof name, "%.*s", setting.at[2].length, setting.at[2].chars);
        tokens_free(&setting);
        if (tokens_declare(tokens, name) || (i >= OBEYED_SETTINGS && !tokens_mention(tokens, name))) continue;
        widgets_read_uniform(reader->inputs, TRACER_SETTINGS[i], declarations);
        text_append(declarations, "\n", 1);
    }
}

/* The fractal's own macros must not reach the tracer that follows. */
static void undefine_macros(const Tokens *tokens, Text *text) {
    for (const Token *token = tokens->at; token->length; token++)
        if (token->starts_directive && token_is(token + 1, "define") && token[2].is_word)
            text_printf(text, "#undef %.*s\n", token[2].length, token[2].chars);
}

static bool assemble(Reader *reader, Scene *scene, Error *error) {
    zero_variables(&reader->code.text);
    Tokens tokens = tokens_of(text_chars(&reader->code.text));
    Text before = {0}, after = {0};
    add_tracer_settings(reader, &tokens, &before);
    undefine_macros(&tokens, &after);
    if (tokens_mention(&tokens, "PI") && !tokens_declare(&tokens, "PI"))
        text_printf(&before, "#define PI 3.14159265359\n");
    tokens_free(&tokens);
    glsl_add_generated(&scene->body, text_chars(&before));
    bool ok = glsl_add_bundled(&scene->body, reader->library, "dialects/fragmentarium_state.glsl", error) &&
              (!reader->has_helpers ||
               glsl_add_bundled(&scene->body, reader->library, "dialects/fragmentarium_helpers.glsl", error));
    glsl_add_glsl(&scene->body, &reader->code);
    ok = ok && glsl_add_bundled(&scene->body, reader->library, "dialects/fragmentarium_solid.glsl", error);
    glsl_add_generated(&scene->body, text_chars(&after));
    text_free(&before);
    text_free(&after);
    return ok;
}

bool fragmentarium_read(Scene *scene, const Library *library, const char *chars, Error *error) {
    Reader reader = {.library = library, .inputs = json_array(), .presets = json_object()};
    scene->header = json_pack("{sb so}", "SOLID", true, "INPUTS", reader.inputs);
    bool ok = read_lines(&reader, chars, scene->path.chars, 0, error) && assemble(&reader, scene, error);
    widgets_add_presets(scene->header, reader.presets);
    json_object_set_new(scene->header, "DESCRIPTION", json_string(text_chars(&reader.description)));
    json_decref(reader.presets);
    text_free(&reader.description);
    glsl_free(&reader.code);
    return ok;
}
