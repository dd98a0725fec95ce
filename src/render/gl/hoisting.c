#include "render/gl/hoisting.h"

#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* GLSL allows names of up to 1024 characters. */
enum { NAME_BYTES = 1100 };

static const char NAME_CHARS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

/* Returns the type of a line such as `uniform vec3 a, b;`, or NULL if it is any other. */
static const char *plain_type_of(const char *line) {
    static const char *const TYPES[] = {"float ", "int ", "bool ", "vec2 ", "vec3 ", "vec4 ", "uvec4 "};
    if (strncmp(line, "uniform ", strlen("uniform ")) != 0) return NULL;
    const char *type = line + strlen("uniform ");
    for (int i = 0; i < COUNT_OF(TYPES); i++) {
        if (strncmp(type, TYPES[i], strlen(TYPES[i])) != 0) continue;
        const char *end = type + strlen(TYPES[i]);
        while (*end && (strchr(NAME_CHARS, *end) || strchr(", ", *end))) end++;
        return *end == ';' ? TYPES[i] : NULL;
    }
    return NULL;
}

static void hoist_line(const char *line, const char *type, Text *hoisted) {
    const char *at = line + strlen("uniform ") + strlen(type);
    for (at += strspn(at, ", "); *at != ';'; at += strspn(at, ", ")) {
        int length = (int)strspn(at, NAME_CHARS);
        char uniform[NAME_BYTES];
        snprintf(uniform, sizeof uniform, HOISTED_PREFIX "%.*s", length, at);
        text_printf(hoisted, "uniform %s%s; %s%.*s = ", type, uniform, type, length, at);
        /* Mesa undoes a plain copy early on, but sees through this only when it no longer moves reads. */
        const char *read_as = strcmp(type, "bool ") == 0 ? "int " : type;
        text_printf(hoisted, "%s(max(%s(%s), %s(%s))); ", type, read_as, uniform, read_as, uniform);
        at += length;
    }
    text_printf(hoisted, "%s\n", at + 1);
}

void hoist_uniforms(const char *source, Text *hoisted) {
    char *copy = memory_copy_text(source), *rest = copy;
    for (const char *line; (line = text_next_line(&rest));) {
        const char *type = plain_type_of(line);
        if (type)
            hoist_line(line, type, hoisted);
        else
            text_printf(hoisted, "%s\n", line);
    }
    free(copy);
}
