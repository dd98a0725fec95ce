#include "render/post/screen.h"

#include "render/gl/driver.h"
#include "render/gl/sampler.h"

/* With no GPU, the sharper filter would take too much of a larger window's frame. */
static const double SOFTWARE_ENLARGE_PIXELS = 600000;

bool screen_init(Screen *screen, const Library *library, Error *error) {
    screen->unfiltered = sampler_create(FILTER_NEAREST, false);
    screen->program = program_create_bundled(library, "post/copy.frag", error);
    if (!screen->program) return false;
    screen->enlarge_program = program_create_bundled(library, "post/enlarge.frag", error);
    return screen->enlarge_program != 0;
}

void screen_warm_up(const Screen *screen, Size window) {
    Target small = {.formats = {GL_RGBA8}};
    target_bind(&small, size_off_powers_of_two((Size){1, 1}), 0);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 1, 1);
    screen_draw_picture(screen, (Picture){small.textures[0], small.size}, window, 1);
    glDisable(GL_SCISSOR_TEST);
    target_free(&small);
}

void screen_free(Screen *screen) {
    glDeleteSamplers(1, &screen->unfiltered);
    glDeleteProgram(screen->program);
    glDeleteProgram(screen->enlarge_program);
}

void screen_take_back_buffer(void) {
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glDisable(GL_SCISSOR_TEST);
}

static void draw_texture_at(GLuint program, GLuint sampler, GLuint texture, int x, int y, Size size) {
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(x, y, size.width, size.height);
    Draw draw = draw_begin(program);
    draw_sampled(&draw, "u_picture", texture, sampler);
    draw_triangle();
}

void screen_draw_picture(const Screen *screen, Picture picture, Size window, double brightness) {
    if (brightness < 1) glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_CONSTANT_ALPHA, GL_ZERO, GL_ONE, GL_ZERO);
    glBlendColor(0, 0, 0, (float)brightness);
    bool is_sharp = picture.size.width < window.width &&
                    (!driver_is_software() || (double)window.width * window.height <= SOFTWARE_ENLARGE_PIXELS);
    if (is_sharp)
        draw_texture_at(screen->enlarge_program, screen->unfiltered, picture.texture, 0, 0, window);
    else
        draw_texture_at(screen->program, 0, picture.texture, 0, 0, window);
    glDisable(GL_BLEND);
}

void screen_draw_overlay(const Screen *screen, const OverlayImage *image, int x, int y) {
    if (!image->texture) return;
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    draw_texture_at(screen->program, 0, image->texture, x, y, image->size);
    glDisable(GL_BLEND);
}

void overlay_image_fill(OverlayImage *image, Size size, const uint8_t *pixels) {
    if (!image->texture) image->texture = texture_create();
    glBindTexture(GL_TEXTURE_2D, image->texture);
    if (size_equals(size, image->size))
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, size.width, size.height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    else
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size.width, size.height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    image->size = size;
}

void overlay_image_free(OverlayImage *image) {
    glDeleteTextures(1, &image->texture);
    *image = (OverlayImage){0};
}
