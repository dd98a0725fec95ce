#include "render/post/bloom.h"

/* Levels go down to about this many rows, so the halo covers the same share of the picture at any resolution. */
enum { SMALLEST_HEIGHT = 9 };

static const double WIDER_SHARE = 0.62;

Bloom bloom_make(const Common *common) {
    Bloom bloom = {common->programs[COMMON_BLOOM_GATHER], common->programs[COMMON_BLOOM_BLUR]};
    for (int i = 0; i < BLOOM_LEVELS_MAX; i++) bloom.levels[i].formats[0] = colour_format();
    return bloom;
}

void bloom_free(Bloom *bloom) {
    for (int i = 0; i < BLOOM_LEVELS_MAX; i++) target_free(&bloom->levels[i]);
}

static void filter(GLuint program, GLuint picture, double reach, double share, Target *out, Size size) {
    target_bind(out, size_off_powers_of_two(size), 0);
    Draw draw = draw_begin(program);
    draw_texture(&draw, "u_picture", picture);
    draw_float(&draw, "u_reach", reach);
    draw_triangle_mixed(share);
}

GLuint bloom_draw(Bloom *bloom, GLuint picture, Size size) {
    Target *levels = bloom->levels;
    filter(bloom->gather_program, picture, 1, 1, &levels[0], size_divided(size, 4));
    int last = 0;
    for (; last + 1 < BLOOM_LEVELS_MAX && levels[last].size.height > SMALLEST_HEIGHT; last++)
        filter(bloom->blur_program, levels[last].textures[0], 0.9, 1, &levels[last + 1],
               size_divided(levels[last].size, 2));

    for (int i = last; i > 0; i--)
        filter(bloom->blur_program, levels[i].textures[0], 0.6, WIDER_SHARE, &levels[i - 1], levels[i - 1].size);
    return levels[0].textures[0];
}
