#include "platform/optional_function.h"

#include <dlfcn.h>
#include <string.h>

AnyFunction optional_function(const char *name) {
    void *program = dlopen(NULL, RTLD_LAZY), *address = program ? dlsym(program, name) : NULL;
    if (program) dlclose(program);
    /* POSIX allows this conversion, but C has no cast for it. */
    AnyFunction function;
    memcpy(&function, &address, sizeof function);
    return function;
}
