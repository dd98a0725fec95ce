#include "render/gl/driver.h"

#include <SDL.h>
#include <epoxy/gl.h>
#include <string.h>

const char *driver_name(void) {
    const char *name = (const char *)glGetString(GL_RENDERER);
    return name ? name : "unknown";
}

bool driver_is_llvmpipe(void) {
    return strstr(driver_name(), "llvmpipe") != NULL;
}

bool driver_is_software(void) {
    const char *name = driver_name();
    return driver_is_llvmpipe() || strstr(name, "softpipe") || strstr(name, "SwiftShader") || strstr(name, "Software");
}

int driver_largest_side(void) {
    GLint largest = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largest);
    return largest;
}

bool driver_check(const char *shader, Size size, Error *error) {
    GLenum fault = glGetError();
    if (fault == GL_NO_ERROR) return true;
    return fault == GL_OUT_OF_MEMORY ? error_set(error, "not enough graphics memory for %dx%d", size.width, size.height)
                                     : error_set(error, "OpenGL error 0x%x while drawing '%s'", fault, shader);
}

void driver_ask_for_core_profile(void) {
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
}
