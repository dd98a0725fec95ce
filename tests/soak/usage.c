#include "usage.h"

#include <epoxy/gl.h>
#include <malloc.h>
#include <stdio.h>

enum { NAMES_MAX = 20000 };

Usage usage_now(void) {
    struct mallinfo2 heap = mallinfo2();
    Usage usage = {.heap_bytes = heap.uordblks + heap.hblkhd};
    for (GLuint name = 1; name < NAMES_MAX; name++)
        usage.gl_objects += glIsTexture(name) + glIsFramebuffer(name) + glIsRenderbuffer(name) + glIsBuffer(name) +
                            glIsProgram(name) + glIsShader(name);
    return usage;
}

void usage_print(Usage settled, Usage last) {
    printf("OpenGL objects: %d, then %d. KiB of heap: %zu, then %zu.\n", settled.gl_objects, last.gl_objects,
           settled.heap_bytes >> 10, last.heap_bytes >> 10);
}
