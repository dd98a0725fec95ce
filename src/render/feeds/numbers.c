#include "render/feeds/numbers.h"

#include "base/memory.h"
#include "sequence/arithmetic.h"
#include "sequence/cursor.h"

#include <stdlib.h>

/* These match lib/numbers.glsl. */
enum { WIDTH = 1024, HEIGHT = 1025, COUNT = WIDTH * HEIGHT };

void numbers_free(Numbers *numbers) {
    glDeleteTextures(NUMBERS_SOURCES_KEPT, numbers->source_textures);
    glDeleteTextures(1, &numbers->facts_texture);
}

GLuint numbers_source_texture(Numbers *numbers, const Source *source) {
    for (int i = 0; i < NUMBERS_SOURCES_KEPT; i++)
        if (numbers->source_textures[i] && source_equals(source, &numbers->sources[i]))
            return numbers->source_textures[i];
    unsigned place = numbers->sources_made++ % NUMBERS_SOURCES_KEPT;
    uint8_t *values = memory_alloc(COUNT);
    Cursor cursor;
    cursor_rewind(&cursor, source);
    for (int i = 0; i < COUNT; i++) values[i] = (uint8_t)cursor_advance(&cursor, source, i > 0);
    glDeleteTextures(1, &numbers->source_textures[place]);
    numbers->source_textures[place] = texture_create();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, WIDTH, HEIGHT, 0, GL_RED, GL_UNSIGNED_BYTE, values);
    free(values);
    numbers->sources[place] = *source;
    return numbers->source_textures[place];
}

GLuint numbers_facts_texture(Numbers *numbers) {
    if (numbers->facts_texture) return numbers->facts_texture;
    NumberFacts *facts = memory_alloc(COUNT * sizeof *facts);
    arithmetic_fill(facts, COUNT);
    numbers->facts_texture = texture_create();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16, WIDTH, HEIGHT, 0, GL_RGBA, GL_UNSIGNED_SHORT, facts);
    free(facts);
    return numbers->facts_texture;
}
