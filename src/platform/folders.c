#include "platform/folders.h"

#include <unistd.h>

#include <SDL.h>

const char JACK_SOCKET_FOLDER[] = "/dev/shm";

const char *const MONOSPACE_FONT_PATHS[] = {
    "/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf",        /* Debian, Ubuntu */
    "/usr/share/fonts/dejavu-sans-mono-fonts/DejaVuSansMono.ttf", /* Fedora */
    "/usr/share/fonts/TTF/DejaVuSansMono.ttf",                    /* Arch */
    "/System/Library/Fonts/Menlo.ttc",                            /* macOS */
    NULL,
};

const char *const SOUNDFONT_FOLDERS[] = {
    "/usr/share/sounds/sf2", /* Debian, Ubuntu */
    "/usr/share/sounds/sf3",
    "/usr/share/soundfonts", /* Fedora, Arch */
    NULL,
};

void folder_of_program(char *path, size_t size) {
    char *folder = SDL_GetBasePath();
    SDL_strlcpy(path, folder ? folder : "", size);
    SDL_free(folder);
}

void path_of_program(char *path, size_t size) {
    ssize_t length = readlink("/proc/self/exe", path, size - 1);
    if (length > 0) {
        path[length] = '\0';
        return;
    }
    folder_of_program(path, size);
    SDL_strlcat(path, "nacci", size);
}
