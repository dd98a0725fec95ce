/* An OpenGL context with no window and no display, through EGL. */
#pragma once

#include "base/error.h"

typedef struct {
    void *display, *context;
} Headless;

/* Leaves the context current. */
bool headless_open(Headless *headless, Error *error);
void headless_close(Headless *headless);
