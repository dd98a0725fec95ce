#include "render/gl/target.h"

#include "render/gl/driver.h"

GLenum colour_format(void) {
    return driver_is_software() ? GL_RGBA32F : GL_RGBA16F;
}

GLuint texture_create(void) {
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    return texture;
}

static void allocate(Target *target, Size size) {
    static const GLenum ATTACHMENTS[TARGET_LAYERS_MAX] = {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1,
                                                          GL_COLOR_ATTACHMENT2};
    target_free(target);
    glGenFramebuffers(1, &target->framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    int count = 0;
    for (; count < TARGET_LAYERS_MAX && target->formats[count]; count++) {
        target->textures[count] = texture_create();
        glTexImage2D(GL_TEXTURE_2D, 0, (GLint)target->formats[count], size.width, size.height, 0, GL_RGBA, GL_FLOAT,
                     NULL);
        glFramebufferTexture2D(GL_FRAMEBUFFER, ATTACHMENTS[count], GL_TEXTURE_2D, target->textures[count], 0);
    }
    glBindTexture(GL_TEXTURE_2D, 0);
    glDrawBuffers(count, ATTACHMENTS);
    glClear(GL_COLOR_BUFFER_BIT); /* new storage may hold NaNs, which no blend factor would hide */
    target->size = size;
}

void target_bind(Target *target, Size size, GLuint depth) {
    if (!size_equals(size, target->size)) allocate(target, size);
    glBindFramebuffer(GL_FRAMEBUFFER, target->framebuffer);
    if (depth != target->depth) glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, depth);
    target->depth = depth;
    glViewport(0, 0, size.width, size.height);
}

void target_free(Target *target) {
    glDeleteFramebuffers(1, &target->framebuffer);
    glDeleteTextures(TARGET_LAYERS_MAX, target->textures);
    *target = (Target){.formats = {target->formats[0], target->formats[1], target->formats[2]}};
}

Size size_divided(Size size, int divisor) {
    return (Size){(size.width + divisor - 1) / divisor, (size.height + divisor - 1) / divisor};
}

static int off_power_of_two(int side) {
    return side <= 2 ? 3 : side + ((side & (side - 1)) == 0);
}

Size size_off_powers_of_two(Size size) {
    return (Size){off_power_of_two(size.width), off_power_of_two(size.height)};
}
