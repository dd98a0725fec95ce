/* Preloaded into nacci, this prints SDL's swap interval at the first swap. */
#define _GNU_SOURCE // NOLINT: for RTLD_NEXT

#include <SDL.h>
#include <dlfcn.h>
#include <stdio.h>

void SDL_GL_SwapWindow(SDL_Window *window) {
    static __typeof__(SDL_GL_SwapWindow) *real;
    if (!real) {
        *(void **)&real = dlsym(RTLD_NEXT, "SDL_GL_SwapWindow");
        fprintf(stderr, "%s has swap interval %d\n", SDL_GetCurrentVideoDriver(), SDL_GL_GetSwapInterval());
    }
    real(window);
}
