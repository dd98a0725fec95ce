#include "render/headless.h"

#include <epoxy/egl.h>

static bool open_on(Headless *headless, EGLenum platform, void *native) {
    // clang-format off
    static const EGLint WANTED[] = {
        EGL_CONTEXT_MAJOR_VERSION, 3,
        EGL_CONTEXT_MINOR_VERSION, 3,
        EGL_CONTEXT_OPENGL_PROFILE_MASK, EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
        EGL_NONE,
    };
    // clang-format on
    EGLDisplay display = eglGetPlatformDisplayEXT(platform, native, NULL);
    if (display == EGL_NO_DISPLAY || !eglInitialize(display, NULL, NULL)) return false;
    *headless = (Headless){display, EGL_NO_CONTEXT};
    if (eglBindAPI(EGL_OPENGL_API)) headless->context = eglCreateContext(display, EGL_NO_CONFIG_KHR, NULL, WANTED);
    if (headless->context && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, headless->context)) return true;
    headless_close(headless);
    return false;
}

static bool client_has(const char *extension) {
    return epoxy_has_egl_extension(EGL_NO_DISPLAY, extension);
}

/* NVIDIA's own driver is reached only this way. */
static bool open_on_first_device(Headless *headless) {
    EGLDeviceEXT device;
    EGLint count = 0;
    return client_has("EGL_EXT_platform_device") && eglQueryDevicesEXT(1, &device, &count) && count > 0 &&
           open_on(headless, EGL_PLATFORM_DEVICE_EXT, device);
}

bool headless_open(Headless *headless, Error *error) {
    *headless = (Headless){0};
    bool opened =
        epoxy_has_egl() && (open_on_first_device(headless) || (client_has("EGL_MESA_platform_surfaceless") &&
                                                               open_on(headless, EGL_PLATFORM_SURFACELESS_MESA, NULL)));
    return opened || error_set(error, "EGL gives no OpenGL 3.3 context; on Debian, install libegl-mesa0 and "
                                      "libgl1-mesa-dri");
}

void headless_close(Headless *headless) {
    if (!headless->display) return;
    eglMakeCurrent(headless->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    if (headless->context) eglDestroyContext(headless->display, headless->context);
    eglTerminate(headless->display);
    *headless = (Headless){0};
}
