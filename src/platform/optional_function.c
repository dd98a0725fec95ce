#include "platform/optional_function.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

void *optional_library(const char *name, int version) {
    char file[128];
#ifdef __APPLE__
    snprintf(file, sizeof file, "lib%s.%d.dylib", name, version);
#else
    snprintf(file, sizeof file, "lib%s.so.%d", name, version);
#endif
    return dlopen(file, RTLD_NOW);
}

AnyFunction optional_library_function(void *library, const char *name) {
    void *address = library ? dlsym(library, name) : NULL;
    /* POSIX allows this conversion, but C has no cast for it. */
    AnyFunction function;
    memcpy(&function, &address, sizeof function);
    return function;
}

AnyFunction optional_function(const char *name) {
    void *program = dlopen(NULL, RTLD_LAZY);
    AnyFunction function = optional_library_function(program, name);
    if (program) dlclose(program);
    return function;
}
