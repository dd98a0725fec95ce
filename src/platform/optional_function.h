/* Functions that only some builds of a library have. */
#pragma once

/* Cast it to the function's own type before calling it. */
typedef void (*AnyFunction)(void);

/* Returns the function of this name in any library that is loaded, or NULL. [any thread but the audio thread] */
AnyFunction optional_function(const char *name);
