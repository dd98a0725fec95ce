#include "render/feeds/reference.h"

#include "base/memory.h"

#include <stdlib.h>

/* OpenGL promises no wider a texture than 1024, so each orbit takes several rows. */
enum { WIDTH = 1000, ROWS = (REFERENCE_STEPS + WIDTH - 1) / WIDTH };

void reference_free(Reference *reference) {
    glDeleteTextures(1, &reference->texture);
    free(reference->points);
}

/* The third number of a point marks the orbit's last point. */
static void follow(long double x, long double y, const double c[2], int iterations, float (*points)[4]) {
    for (int i = 0;; i++) {
        bool is_last = i == iterations || (i > 0 && x * x + y * y > 16);
        points[i][0] = (float)x;
        points[i][1] = (float)y;
        points[i][2] = is_last;
        if (is_last) return;
        long double next_x = x * x - y * y + c[0];
        y = 2 * x * y + c[1];
        x = next_x;
    }
}

static bool is_the_same(const ReferenceView *a, const ReferenceView *b) {
    return a->julia == b->julia && a->iterations == b->iterations && a->centre[0] == b->centre[0] &&
           a->centre[1] == b->centre[1] && a->c[0] == b->c[0] && a->c[1] == b->c[1];
}

GLuint reference_texture(Reference *reference, const ReferenceView *view) {
    if (reference->texture && is_the_same(view, &reference->view)) return reference->texture;
    if (!reference->texture) {
        reference->points = memory_alloc(2 * ROWS * WIDTH * sizeof *reference->points);
        reference->texture = texture_create();
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, WIDTH, 2 * ROWS, 0, GL_RGBA, GL_FLOAT, NULL);
    }
    const double *c = view->julia ? view->c : view->centre;
    follow(view->centre[0], view->centre[1], c, view->iterations, reference->points);
    follow(0, 0, c, view->iterations, reference->points + ROWS * WIDTH);
    glBindTexture(GL_TEXTURE_2D, reference->texture);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, WIDTH, 2 * ROWS, GL_RGBA, GL_FLOAT, reference->points);
    reference->view = *view;
    return reference->texture;
}
