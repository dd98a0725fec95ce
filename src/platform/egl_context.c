#include "platform/egl_context.h"

#ifdef NACCI_HAS_EGL
#include <epoxy/egl.h>
#include <stdlib.h>

static bool open_on(EglContext *egl, EGLenum platform, void *native) {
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
    *egl = (EglContext){display, EGL_NO_CONTEXT};
    if (eglBindAPI(EGL_OPENGL_API)) egl->context = eglCreateContext(display, EGL_NO_CONFIG_KHR, NULL, WANTED);
    if (egl->context && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, egl->context)) return true;
    egl_context_close(egl);
    return false;
}

static bool client_has(const char *extension) {
    return epoxy_has_egl_extension(EGL_NO_DISPLAY, extension);
}

/* NVIDIA's own driver is reached only this way. On a machine with two GPUs, the first may be asleep or out of bounds.
 */
static bool open_on_a_device(EglContext *egl) {
    enum { DEVICE_MAX = 16 };
    EGLDeviceEXT devices[DEVICE_MAX];
    EGLint count = 0;
    if (!client_has("EGL_EXT_platform_device") || !eglQueryDevicesEXT(DEVICE_MAX, devices, &count)) return false;
    for (int i = 0; i < count; i++)
        if (open_on(egl, EGL_PLATFORM_DEVICE_EXT, devices[i])) return true;
    return false;
}

static bool open_surfaceless(EglContext *egl) {
    return client_has("EGL_MESA_platform_surfaceless") && open_on(egl, EGL_PLATFORM_SURFACELESS_MESA, NULL);
}

bool egl_context_open(EglContext *egl) {
    *egl = (EglContext){0};
    if (!epoxy_has_egl()) return false;
    /* Mesa heeds a request for software only where it picks the device itself. */
    if (getenv("LIBGL_ALWAYS_SOFTWARE") && open_surfaceless(egl)) return true;
    return open_on_a_device(egl) || open_surfaceless(egl);
}

void egl_context_close(EglContext *egl) {
    if (!egl->display) return;
    eglMakeCurrent(egl->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    if (egl->context) eglDestroyContext(egl->display, egl->context);
    eglTerminate(egl->display);
    *egl = (EglContext){0};
}
#else
bool egl_context_open(EglContext *egl) {
    *egl = (EglContext){0};
    return false;
}

void egl_context_close(EglContext *egl) {
    (void)egl;
}
#endif
