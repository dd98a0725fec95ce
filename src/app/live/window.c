#include "app/live/window.h"

#include <string.h>

/* With no display SDL falls back on drivers that draw nowhere. */
static bool start_video(Error *error) {
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_MINIMIZE_ON_FOCUS_LOSS, "0");
    bool started = SDL_Init(SDL_INIT_VIDEO) == 0;
    const char *driver = started ? SDL_GetCurrentVideoDriver() : "";
    bool draws_nowhere = strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0;
    if (started && (!draws_nowhere || SDL_getenv("SDL_VIDEODRIVER"))) return true;
    return error_set(error, "no display to open a window on; try `nacci --no-video` for sound and OSC alone, or "
                            "`nacci render tribonacci -o picture.png`, or set DISPLAY");
}

bool window_open(Window *window, const Options *options, Error *error) {
    *window = (Window){0};
    if (!start_video(error)) return false;
    if (options->display >= SDL_GetNumVideoDisplays())
        return error_set(error, "there is no display %d; they are numbered from 0 to %d", (int)options->display,
                         SDL_GetNumVideoDisplays() - 1);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
    SDL_GL_SetAttribute(SDL_GL_RED_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_GREEN_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_BLUE_SIZE, 8);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
    int centred = (int)SDL_WINDOWPOS_CENTERED_DISPLAY((unsigned)options->display);
    window->handle = SDL_CreateWindow("nacci", centred, centred, options->size.width, options->size.height,
                                      SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (!window->handle || !(window->context = SDL_GL_CreateContext(window->handle)))
        return error_set(error, "cannot open an OpenGL 3.3 window (%s); try `nacci --no-video`", SDL_GetError());
    SDL_GL_SetSwapInterval(1);
    if (options->fullscreen) window_set_fullscreen(window, true);
    return true;
}

void window_close(Window *window) {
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
