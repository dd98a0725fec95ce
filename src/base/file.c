#include "base/file.h"

#include "base/decode.h"
#include "base/hash.h"
#include "base/log.h"
#include "platform/file_time.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_exists(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

bool file_is_regular(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool folder_exists(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

uint64_t file_stamp(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) return 0;
    struct timespec modified = file_time_modified(&status);
    uint64_t stamp = hash_whole(hash_whole(HASH_START, status.st_ino), (uint64_t)status.st_size);
    return hash_whole(hash_whole(stamp, (uint64_t)modified.tv_sec), (uint64_t)modified.tv_nsec);
}

bool file_set_aside(const char *path, Error *error) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size == 0) return true;
    const char *dot = strrchr(path, '.'), *extension = dot && !strchr(dot, '/') ? dot : path + strlen(path);
    Path aside;
    int number = 0;
    do {
        if (snprintf(aside.chars, PATH_BYTES, "%.*s.%d%s", (int)(extension - path), path, ++number, extension) >=
            PATH_BYTES)
            return error_set(error, "cannot write %.200s...: the path is too long", path);
    } while (file_stamp(aside.chars));
    if (rename(path, aside.chars) != 0) return error_set(error, "cannot move %s aside: %s", path, strerror(errno));
    log_line("the earlier %s is now %s", path, aside.chars);
    return true;
}

size_t file_write_all(int descriptor, const void *bytes, size_t size) {
    size_t done = 0;
    while (done < size) {
        ssize_t count = write(descriptor, (const char *)bytes + done, size - done);
        if (count > 0)
            done += (size_t)count;
        else if (count == 0 || errno != EINTR)
            break;
    }
    return done;
}

static bool read_bytes(FILE *stream, size_t most_bytes, Text *bytes, Error *error) {
    char chunk[16384];
    text_append(bytes, "", 0);
    for (size_t count; (count = fread(chunk, 1, sizeof chunk, stream)) > 0;) {
        text_append(bytes, chunk, count);
        if (bytes->length > most_bytes) return error_set(error, "larger than the limit of %zu MiB", most_bytes >> 20);
    }
    return !ferror(stream) || error_set(error, "%s", strerror(errno));
}

bool file_read_text(const char *path, Text *text, Error *error) {
    return file_read_text_up_to(path, TEXT_FILE_MAX_BYTES, text, error);
}

bool file_read_text_up_to(const char *path, size_t most_bytes, Text *text, Error *error) {
    FILE *stream = fopen(path, "rb");
    if (!stream) return error_set(error, "cannot read %s: %s", path, strerror(errno));
    Text bytes = {0};
    bool ok = read_bytes(stream, most_bytes, &bytes, error) &&
              decode_text((unsigned char *)bytes.chars, bytes.length, text, error);
    fclose(stream);
    text_free(&bytes);
    return ok || error_prefix(error, "cannot read %s: ", path);
}

/* Renaming would replace a device or a pipe, such as /dev/stdout, so those are written in place. */
static bool is_special(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISREG(status.st_mode);
}

static bool is_in_place(const Draft *draft) {
    return draft->draft_path.chars[0] == '\0';
}

bool draft_open(Draft *draft, const char *path, Error *error) {
    *draft = (Draft){.path = path_absolute(path)};
    if (!is_special(path) &&
        snprintf(draft->draft_path.chars, PATH_BYTES, "%s.%ld.part", draft->path.chars, (long)getpid()) >= PATH_BYTES)
        return error_set(error, "cannot write %.200s...: the path is too long", path);
    draft->stream = is_in_place(draft) ? fopen(path, "wb") : fopen(draft->draft_path.chars, "w+b");
    return draft->stream || error_set(error, "cannot write %s: %s", path, strerror(errno));
}

bool draft_commit(Draft *draft, Error *error) {
    bool ok = fflush(draft->stream) == 0 && !ferror(draft->stream);
    if (ok && !is_in_place(draft))
        ok = fsync(fileno(draft->stream)) == 0 && rename(draft->draft_path.chars, draft->path.chars) == 0;
    if (!ok) {
        error_set(error, "cannot write %s: %s", draft->path.chars, strerror(errno));
        draft_discard(draft);
        return false;
    }
    fclose(draft->stream);
    return true;
}

void draft_discard(Draft *draft) {
    fclose(draft->stream);
    if (!is_in_place(draft)) unlink(draft->draft_path.chars);
}

bool file_write_text(const char *path, const char *chars, Error *error) {
    Draft draft;
    if (!draft_open(&draft, path, error)) return false;
    fputs(chars, draft.stream);
    return draft_commit(&draft, error);
}

bool folder_create(const char *path, Error *error) {
    Path prefix = path_join(path, "");
    for (char *slash = strchr(prefix.chars + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(prefix.chars, 0777) != 0 && errno != EEXIST)
            return error_set(error, "cannot make the folder %s: %s", prefix.chars, strerror(errno));
        *slash = '/';
    }
    return true;
}

Path path_of(const char *chars) {
    Path path = {""};
    text_copy(path.chars, PATH_BYTES, chars);
    return path;
}

Path path_join(const char *folder, const char *relative) {
    if (relative[0] == '/' || strcmp(folder, ".") == 0) return path_of(relative);
    Path path;
    snprintf(path.chars, PATH_BYTES, "%s/%s", folder, relative);
    return path;
}

Path path_folder(const char *path) {
    Path folder = path_of(path);
    char *slash = strrchr(folder.chars, '/');
    if (!slash) return path_of(".");
    slash[slash == folder.chars ? 1 : 0] = '\0';
    return folder;
}

Path path_stem(const char *path) {
    const char *slash = strrchr(path, '/');
    Path stem = path_of(slash ? slash + 1 : path);
    char *dot = strrchr(stem.chars, '.');
    if (dot && dot != stem.chars) *dot = '\0';
    return stem;
}

Path path_absolute(const char *path) {
    char *resolved = realpath(path, NULL);
    Path absolute = path_of(resolved ? resolved : path);
    free(resolved);
    return absolute;
}
