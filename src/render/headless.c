#include "render/headless.h"

#include <epoxy/egl.h>
#include <stdlib.h>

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

/* NVIDIA's own driver is reached only this way. On a machine with two GPUs, the first may be asleep or out of bounds.
 */
static bool open_on_a_device(Headless *headless) {
    enum { DEVICE_MAX = 16 };
    EGLDeviceEXT devices[DEVICE_MAX];
    EGLint count = 0;
    if (!client_has("EGL_EXT_platform_device") || !eglQueryDevicesEXT(DEVICE_MAX, devices, &count)) return false;
    for (int i = 0; i < count; i++)
        if (open_on(headless, EGL_PLATFORM_DEVICE_EXT, devices[i])) return true;
    return false;
}

static bool open_surfaceless(Headless *headless) {
    return client_has("EGL_MESA_platform_surfaceless") && open_on(headless, EGL_PLATFORM_SURFACELESS_MESA, NULL);
}

bool headless_open(Headless *headless, Error *error) {
    *headless = (Headless){0};
    /* Mesa heeds a request for software only where it picks the device itself. */
    bool opened = epoxy_has_egl() && ((getenv("LIBGL_ALWAYS_SOFTWARE") && open_surfaceless(headless)) ||
                                      open_on_a_device(headless) || open_surfaceless(headless));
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
