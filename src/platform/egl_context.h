/* An OpenGL 3.3 context with no window and no display. A build without EGL has none. [any thread] */
#pragma once

#include <stdbool.h>

typedef struct {
    void *display, *context;
} EglContext;

/* Leaves the context current on the calling thread. */
bool egl_context_open(EglContext *egl);
/* Does nothing if it is not open. */
void egl_context_close(EglContext *egl);
