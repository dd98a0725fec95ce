/* Preloaded into nacci, this slows its disk. While the file MOCK_STUCK exists, every look at a patch, a scene or a
 * file under MOCK_FOLDER waits. MOCK_SYNC_S makes each fsync take that long. */
#define _GNU_SOURCE // NOLINT: for RTLD_NEXT

#include <dirent.h>
#include <dlfcn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_on_the_disk(const char *path) {
    const char *folder = getenv("MOCK_FOLDER");
    return strstr(path, "/patches") || strstr(path, "/shaders/scenes") || (folder && strstr(path, folder));
}

static void wait_while_stuck(const char *path) {
    const char *stuck = getenv("MOCK_STUCK");
    while (stuck && is_on_the_disk(path) && access(stuck, F_OK) == 0) usleep(2000);
}

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's names are reserved ones.
FILE *fopen(const char *path, const char *mode) {
    __typeof__(fopen) *real;
    *(void **)&real = dlsym(RTLD_NEXT, "fopen");
    wait_while_stuck(path);
    return real(path, mode);
}

int stat(const char *path, struct stat *status) {
    __typeof__(stat) *real;
    *(void **)&real = dlsym(RTLD_NEXT, "stat");
    wait_while_stuck(path);
    return real(path, status);
}

DIR *opendir(const char *path) {
    __typeof__(opendir) *real;
    *(void **)&real = dlsym(RTLD_NEXT, "opendir");
    wait_while_stuck(path);
    return real(path);
}

int fsync(int descriptor) {
    __typeof__(fsync) *real;
    *(void **)&real = dlsym(RTLD_NEXT, "fsync");
    const char *seconds = getenv("MOCK_SYNC_S");
    if (seconds) sleep((unsigned)strtoul(seconds, NULL, 10));
    return real(descriptor);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
