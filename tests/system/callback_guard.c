/* Preloaded into nacci, this counts what its PortAudio callback does that a callback must not, and prints the counts
 * at exit. With GUARD_CANARY set it allocates there itself, to show that it would notice.
 * It also counts every allocation that nacci's own code asks for, on any thread. */
#define _GNU_SOURCE // NOLINT: for RTLD_NEXT

#include <dlfcn.h>
#include <portaudio.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/auxv.h>

// NOLINTBEGIN: glibc's own names for its allocator and lock
void *__libc_malloc(size_t);
void *__libc_calloc(size_t, size_t);
void *__libc_realloc(void *, size_t);
void __libc_free(void *);
// NOLINTEND

static __attribute__((tls_model("initial-exec"))) _Thread_local bool inside, is_main;
static _Atomic long callbacks, allocations, locks, own_allocations;
static PaStreamCallback *guarded;
static bool has_canary;

/* The program is mapped far below its libraries. Only the thread that draws is counted as its own. */
static void count(const void *caller) {
    allocations += inside;
    own_allocations += is_main && (uintptr_t)caller - getauxval(AT_PHDR) < 1 << 24;
}

void *malloc(size_t size) {
    count(__builtin_return_address(0));
    return __libc_malloc(size);
}

void *calloc(size_t nmemb, size_t size) {
    count(__builtin_return_address(0));
    return __libc_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size) {
    count(__builtin_return_address(0));
    return __libc_realloc(ptr, size);
}

void free(void *ptr) {
    allocations += inside;
    __libc_free(ptr);
}

int pthread_mutex_lock(pthread_mutex_t *mutex) {
    static int (*real)(pthread_mutex_t *);
    if (!real) *(void **)&real = dlsym(RTLD_NEXT, "pthread_mutex_lock");
    locks += inside;
    return real(mutex);
}

/* FluidSynth locks through GLib, whose locks do not go through pthread_mutex_lock. */
#define COUNT_LOCK(name)                                                                                               \
    void name(void *mutex);                                                                                            \
    void name(void *mutex) {                                                                                           \
        static void (*real)(void *);                                                                                   \
        if (!real) *(void **)&real = dlsym(RTLD_NEXT, #name);                                                          \
        locks += inside;                                                                                               \
        real(mutex);                                                                                                   \
    }

COUNT_LOCK(g_mutex_lock)
COUNT_LOCK(g_rec_mutex_lock)

static int guard(const void *in, void *out, unsigned long frames, const PaStreamCallbackTimeInfo *time,
                 PaStreamCallbackFlags flags, void *context) {
    callbacks++;
    inside = true;
    if (has_canary) free(realpath("/", NULL));
    int result = guarded(in, out, frames, time, flags, context);
    inside = false;
    return result;
}

PaError Pa_OpenStream(PaStream **stream, const PaStreamParameters *inputParameters,
                      const PaStreamParameters *outputParameters, double sampleRate, unsigned long framesPerBuffer,
                      PaStreamFlags streamFlags, PaStreamCallback *streamCallback, void *userData) {
    __typeof__(Pa_OpenStream) *real;
    *(void **)&real = dlsym(RTLD_NEXT, "Pa_OpenStream");
    guarded = streamCallback;
    has_canary = getenv("GUARD_CANARY") != NULL;
    return real(stream, inputParameters, outputParameters, sampleRate, framesPerBuffer, streamFlags, guard, userData);
}

__attribute__((constructor)) static void mark_main(void) {
    is_main = true;
}

__attribute__((destructor)) static void report(void) {
    fprintf(stderr, "guard: %ld callbacks, %ld allocations, %ld locks; %ld by nacci\n", callbacks, allocations, locks,
            own_allocations);
}
