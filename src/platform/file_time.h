/* When a file was last written, as exactly as the system knows. */
#pragma once

#include <sys/stat.h>
#include <time.h>

static inline struct timespec file_time_modified(const struct stat *status) {
#ifdef __APPLE__
    return status->st_mtimespec;
#else
    return status->st_mtim;
#endif
}
