/* Drops a file on the window whenever the file named by MOCK_DROP appears. That file holds the path. */
#define _GNU_SOURCE // NOLINT: for RTLD_NEXT

#include <SDL.h>
#include <dlfcn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int SDL_PollEvent(SDL_Event *event) {
    int (*real)(SDL_Event *) = NULL;
    *(void **)&real = dlsym(RTLD_NEXT, "SDL_PollEvent");
    const char *request = getenv("MOCK_DROP");
    FILE *file = request ? fopen(request, "r") : NULL;
    char path[4096];
    bool is_asked = file && fgets(path, sizeof path, file);
    if (file) fclose(file);
    if (!is_asked) return real(event);
    unlink(request);
    event->drop = (SDL_DropEvent){.type = SDL_DROPFILE, .file = SDL_strdup(path)};
    return 1;
}
