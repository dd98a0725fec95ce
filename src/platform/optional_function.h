/* Functions that only some builds of a library have, and libraries that are opened only when they are needed. */
#pragma once

/* Cast it to the function's own type before calling it. */
typedef void (*AnyFunction)(void);

/* Returns the function of this name in any library that is loaded, or NULL. [any thread but the audio thread] */
AnyFunction optional_function(const char *name);

/* Opens a shared library for good, with all its symbols bound so that no later call has to. It may return NULL. */
void *optional_library(const char *name, int version);
/* Returns NULL if the library is NULL, or lacks the function. */
AnyFunction optional_library_function(void *library, const char *name);
