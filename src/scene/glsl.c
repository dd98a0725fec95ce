#include "scene/glsl.h"

#include "base/hash.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum { INCLUDE_DEPTH_MAX = 16, GLSL_BYTES_MAX = 16 << 20 };

static const char GENERATED[] = "(generated)";

void glsl_free(Glsl *glsl) {
    for (int i = 0; i < glsl->span_count; i++) free(glsl->spans[i].file);
    free(glsl->spans);
    text_free(&glsl->text);
    *glsl = (Glsl){0};
}

static void add_span(Glsl *glsl, int lines_ahead, Place origin) {
    glsl->spans = memory_resize(glsl->spans, ((size_t)glsl->span_count + 1) * sizeof *glsl->spans);
    glsl->spans[glsl->span_count++] =
        (GlslSpan){memory_copy_text(origin.file), glsl->line_count + lines_ahead + 1, origin.line};
}

void glsl_add_generated(Glsl *glsl, const char *chars) {
    add_span(glsl, 0, (Place){GENERATED, 1});
    text_printf(&glsl->text, "%s", chars);
    for (; *chars; chars++) glsl->line_count += *chars == '\n';
}

void glsl_add_glsl(Glsl *glsl, const Glsl *more) {
    for (const GlslSpan *span = more->spans; span < more->spans + more->span_count; span++)
        add_span(glsl, span->first_line - 1, (Place){span->file, span->first_file_line});
    text_printf(&glsl->text, "%s", text_chars(&more->text));
    glsl->line_count += more->line_count;
}

Place glsl_place_of(const Glsl *glsl, int line) {
    for (int i = glsl->span_count - 1; i >= 0; i--) {
        const GlslSpan *span = &glsl->spans[i];
        if (span->first_line <= line) return (Place){span->file, span->first_file_line + line - span->first_line};
    }
    return (Place){GENERATED, 0};
}

bool glsl_has_file(const Glsl *glsl, const char *file) {
    for (int i = 0; i < glsl->span_count; i++)
        if (strcmp(glsl->spans[i].file, file) == 0) return true;
    return false;
}

uint64_t glsl_stamp(const Glsl *glsl) {
    uint64_t stamp = HASH_START;
    for (int i = 0; i < glsl->span_count; i++) stamp = hash_whole(stamp, file_stamp(glsl->spans[i].file));
    return stamp;
}

/* What follows `#word` on the line, or NULL if the line is anything else. */
static char *after_directive(char *line, const char *word) {
    line += strspn(line, " \t");
    if (*line++ != '#') return NULL;
    line += strspn(line, " \t");
    return strncmp(line, word, strlen(word)) == 0 ? line + strlen(word) : NULL;
}

static bool find_include(const Library *library, const char *includer, char *argument, Path *found, Error *error) {
    if (!library) return error_set(error, "this kind of shader has no includes");
    char *name = text_trim(argument), *close = name[0] == '"' ? strchr(++name, '"') : NULL;
    if (!close) return error_set(error, "write #include \"FILE\"");
    *close = '\0';
    Path folders[] = {path_folder(includer), path_join(library->user.chars, "shaders"),
                      path_join(library->bundled.chars, "shaders")};
    for (int i = 0; i < COUNT_OF(folders); i++) {
        Path path = path_join(folders[i].chars, name);
        *found = path_absolute(path.chars);
        if (file_exists(found->chars)) return true;
    }
    return error_set(error, "cannot find \"%s\" beside this file or in the library's shaders", name);
}

/* Drivers differ over which other characters they accept, even in comments. */
static void add_as_ascii(Glsl *glsl, char *line) {
    for (char *at = line; *at; at++)
        if ((unsigned char)*at >= 0x80) *at = '?';
    text_printf(&glsl->text, "%s\n", line);
    glsl->line_count++;
}

static bool add_file(Glsl *glsl, const Library *library, const char *path, int depth, Error *error);

// NOLINTNEXTLINE(misc-no-recursion): bounded by INCLUDE_DEPTH_MAX
static bool add_lines(Glsl *glsl, const Library *library, char *rest, Place place, int depth, Error *error) {
    add_span(glsl, 0, place);
    for (char *line; (line = text_next_line(&rest)); place.line++) {
        char *argument = after_directive(line, "include");
        if (!argument) {
            if (after_directive(line, "version")) line[0] = '\0';
            add_as_ascii(glsl, line);
            continue;
        }
        Path path;
        if (depth == INCLUDE_DEPTH_MAX)
            return error_set(error, "%s:%d: includes nest deeper than %d", place.file, place.line, INCLUDE_DEPTH_MAX);
        if (!find_include(library, place.file, argument, &path, error))
            return error_prefix(error, "%s:%d: ", place.file, place.line);
        if (!add_file(glsl, library, path.chars, depth + 1, error)) return false;
        add_span(glsl, 0, (Place){place.file, place.line + 1});
    }
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by INCLUDE_DEPTH_MAX
static bool add_file(Glsl *glsl, const Library *library, const char *path, int depth, Error *error) {
    if (glsl_has_file(glsl, path)) return true;
    if (glsl->text.length > GLSL_BYTES_MAX)
        return error_set(error, "%s: the includes pass the limit of %d MiB", path, GLSL_BYTES_MAX >> 20);
    Text text = {0};
    bool ok =
        file_read_text(path, &text, error) && add_lines(glsl, library, text.chars, (Place){path, 1}, depth, error);
    text_free(&text);
    return ok;
}

bool glsl_add_text(Glsl *glsl, const Library *library, const char *chars, Place origin, Error *error) {
    char *copy = memory_copy_text(chars);
    bool ok = add_lines(glsl, library, copy, origin, 0, error);
    free(copy);
    return ok;
}

bool glsl_add_bundled(Glsl *glsl, const Library *library, const char *name, Error *error) {
    Path folder = path_join(library->bundled.chars, "shaders"), path = path_join(folder.chars, name);
    Path resolved = path_absolute(path.chars);
    return add_file(glsl, library, resolved.chars, 0, error);
}
