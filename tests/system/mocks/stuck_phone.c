/* Preloaded into nacci, this makes a send that holds the word "stall" wait for as long as the file MOCK_STUCK exists,
 * as one to a phone at the edge of the wireless network does. */
#define _GNU_SOURCE // NOLINT: for RTLD_NEXT and memmem

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): glibc's names are reserved ones.
ssize_t send(int socket, const void *bytes, size_t size, int flags) {
    __typeof__(send) *real;
    *(void **)&real = dlsym(RTLD_NEXT, "send");
    const char *stuck = getenv("MOCK_STUCK");
    if (stuck && memmem(bytes, size, "stall", strlen("stall"))) {
        fputs("the phone is stuck\n", stderr);
        while (access(stuck, F_OK) == 0) usleep(2000);
    }
    return real(socket, bytes, size, flags);
}
