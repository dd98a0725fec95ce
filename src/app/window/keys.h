/* What a key means in the keyboard's present layout. [main thread] */
#pragma once

#include "base/text.h"
#include "base/vector.h"

#include <SDL.h>

/* The key code that commands go by, or SDLK_UNKNOWN for a flying key. That is the key's own symbol. But where the
 * layout lacks one of nacci's symbols, as a Cyrillic one lacks every letter, it is the symbol of that place on a US
 * keyboard. */
SDL_Keycode keys_meaning(SDL_Keysym key);
/* Returns the direction that the flying keys ask for, as right, up and forward. It is zero unless one is held. */
Vector keys_flight_wish(void);
/* Appends a line for each key. */
void keys_describe(Text *text);
