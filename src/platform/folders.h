/* Where the operating system keeps things. */
#pragma once

#include <stddef.h>

/* The folder of the running program, or an empty text if the system does not say. */
void folder_of_program(char *path, size_t size);

/* The running program's own file. */
void path_of_program(char *path, size_t size);

/* The folder in which a JACK server puts its socket. It may not exist. */
extern const char JACK_SOCKET_FOLDER[];
/* The usual places of a font of fixed width, and then NULL. */
extern const char *const MONOSPACE_FONT_PATHS[];

/* The folders in which packages install SoundFonts, and then NULL. */
extern const char *const SOUNDFONT_FOLDERS[];
