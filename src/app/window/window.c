#include "app/window/window.h"

#include "render/gl/driver.h"

#include <string.h>

/* With no display SDL falls back on drivers that draw nowhere. */
static bool start_video(Error *error) {
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_MINIMIZE_ON_FOCUS_LOSS, "0");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "0");
    /* Otherwise KDE would turn its compositor off for the whole desktop, even for a small window. */
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    bool started = SDL_Init(SDL_INIT_VIDEO) == 0;
    const char *driver = started ? SDL_GetCurrentVideoDriver() : "";
    bool draws_nowhere = strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0;
    if (started && (!draws_nowhere || SDL_getenv("SDL_VIDEODRIVER"))) return true;
    return error_set(error, "no display to open a window on; try `nacci --no-video` for sound and OSC alone, or "
                            "`nacci render tribonacci -o picture.png`, or set DISPLAY");
}

bool window_open(Window *window, const WindowDesc *desc, Error *error) {
    *window = (Window){.display = desc->display};
    if (!start_video(error)) return false;
    if (desc->display >= SDL_GetNumVideoDisplays())
        return error_set(error, "there is no display %d; they are numbered from 0 to %d", desc->display,
                         SDL_GetNumVideoDisplays() - 1);
    driver_ask_for_core_profile();
    SDL_GL_SetAttribute(SDL_GL_RED_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_GREEN_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_BLUE_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
    int centred = (int)SDL_WINDOWPOS_CENTERED_DISPLAY((unsigned)desc->display);
    window->handle = SDL_CreateWindow("nacci", centred, centred, desc->size.width, desc->size.height,
                                      SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI |
                                          (desc->is_hidden ? SDL_WINDOW_HIDDEN : 0));
    if (window->handle) window->context = SDL_GL_CreateContext(window->handle);
    if (!window->context)
        return error_set(error, "cannot open an OpenGL 3.3 window (%s); try `nacci --no-video`", SDL_GetError());
    SDL_GL_SetSwapInterval(1);
    SDL_DisableScreenSaver();
    /* An input method, as for Chinese or Japanese, would otherwise take the letter keys. */
    SDL_StopTextInput();
    if (desc->is_fullscreen) window_set_fullscreen(window, true);
    return true;
}

/* [any thread] */
static bool make_spare_current(bool is_wanted, void *context) {
    const Window *window = context;
    return SDL_GL_MakeCurrent(window->spare_handle, is_wanted ? window->spare_context : NULL) == 0;
}

bool window_open_spare(Window *window, SpareContext *spare) {
    int place = (int)SDL_WINDOWPOS_UNDEFINED_DISPLAY((unsigned)window->display);
    SDL_GL_SetAttribute(SDL_GL_SHARE_WITH_CURRENT_CONTEXT, 1);
    window->spare_handle = SDL_CreateWindow("shaders", place, place, 16, 16, SDL_WINDOW_OPENGL | SDL_WINDOW_HIDDEN);
    if (window->spare_handle) window->spare_context = SDL_GL_CreateContext(window->spare_handle);
    SDL_GL_MakeCurrent(window->handle, window->context);
    /* With EGL, and so under Wayland, SDL has one swap interval, which each new context sets to 0. */
    SDL_GL_SetSwapInterval(1);
    *spare = (SpareContext){make_spare_current, window};
    return window->spare_context != NULL;
}

void window_close(Window *window) {
    if (window->spare_context) SDL_GL_DeleteContext(window->spare_context);
    if (window->spare_handle) SDL_DestroyWindow(window->spare_handle);
    if (window->context) SDL_GL_DeleteContext(window->context);
    if (window->handle) SDL_DestroyWindow(window->handle);
    SDL_Quit();
}

Size window_pixels(const Window *window) {
    Size size;
    SDL_GL_GetDrawableSize(window->handle, &size.width, &size.height);
    return (Size){SDL_max(size.width, 1), SDL_max(size.height, 1)};
}

double window_refresh_hz(const Window *window) {
    SDL_DisplayMode mode;
    int display = SDL_GetWindowDisplayIndex(window->handle);
    return display >= 0 && SDL_GetDesktopDisplayMode(display, &mode) == 0 && mode.refresh_rate > 0 ? mode.refresh_rate
                                                                                                   : 60;
}

bool window_is_fullscreen(const Window *window) {
    return SDL_GetWindowFlags(window->handle) & SDL_WINDOW_FULLSCREEN;
}

void window_set_fullscreen(Window *window, bool fullscreen) {
    SDL_SetWindowFullscreen(window->handle, fullscreen ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
    SDL_ShowCursor(fullscreen ? SDL_DISABLE : SDL_ENABLE);
}

void window_find_screen(Window *window) {
    int wanted = window->display < SDL_GetNumVideoDisplays() ? window->display : 0;
    if (!window_is_fullscreen(window) || SDL_GetWindowDisplayIndex(window->handle) == wanted) return;
    int centred = (int)SDL_WINDOWPOS_CENTERED_DISPLAY((unsigned)wanted);
    window_set_fullscreen(window, false);
    SDL_SetWindowPosition(window->handle, centred, centred);
    window_set_fullscreen(window, true);
}
