#include "render/gl/headless.h"

#include "render/gl/driver.h"

static bool open_hidden_window(Headless *headless) {
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    if (SDL_InitSubSystem(SDL_INIT_VIDEO) != 0) return false;
    driver_ask_for_core_profile();
    headless->window = SDL_CreateWindow("nacci", 0, 0, 16, 16, SDL_WINDOW_OPENGL | SDL_WINDOW_HIDDEN);
    if (headless->window) headless->window_context = SDL_GL_CreateContext(headless->window);
    return headless->window_context != NULL;
}

bool headless_open(Headless *headless, Error *error) {
    *headless = (Headless){0};
    if (egl_context_open(&headless->egl) || open_hidden_window(headless)) return true;
    error_set(error,
              "neither EGL nor a hidden window gives an OpenGL 3.3 context (%s); on Debian, install libegl-mesa0 and "
              "libgl1-mesa-dri",
              SDL_GetError());
    headless_close(headless);
    return false;
}

void headless_close(Headless *headless) {
    egl_context_close(&headless->egl);
    if (headless->window_context) SDL_GL_DeleteContext(headless->window_context);
    if (headless->window) {
        SDL_DestroyWindow(headless->window);
        SDL_QuitSubSystem(SDL_INIT_VIDEO);
    }
    *headless = (Headless){0};
}
