/* Preloaded into nacci, this prints a line for each thread that is started. */
#define _GNU_SOURCE // NOLINT: for RTLD_NEXT

#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): glibc's names are reserved ones.
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *), void *context) {
    __typeof__(pthread_create) *real;
    *(void **)&real = dlsym(RTLD_NEXT, "pthread_create");
    fputs("thread started\n", stderr);
    return real(thread, attributes, run, context);
}
