/* Reading text files, and writing files so that a failure never leaves half of one under its final name. */
#pragma once

#include "base/text.h"

#include <stdint.h>
#include <stdio.h>

enum { PATH_BYTES = 4096, TEXT_FILE_MAX_BYTES = 4 << 20 };

typedef struct {
    char chars[PATH_BYTES];
} Path;

bool file_exists(const char *path);
/* A pipe or a device is not, and opening one could wait for ever. */
bool file_is_regular(const char *path);
bool folder_exists(const char *path);

/* Changes when the file is written or replaced. 0 if there is none. */
uint64_t file_stamp(const char *path);
/* Makes way for a file that must grow under its final name. An earlier one becomes NAME.1.EXT, or the next number that
 * is free. */
bool file_set_aside(const char *path, Error *error);

/* Writes to an open descriptor, and returns how many bytes went. If that is fewer than `size`, errno says why. */
size_t file_write_all(int descriptor, const void *bytes, size_t size);

/* Appends the decoded text (see decode.h). The error names the path. */
bool file_read_text(const char *path, Text *text, Error *error);

bool file_read_text_up_to(const char *path, size_t most_bytes, Text *text, Error *error);

/* A file under construction, beside its final name. */
typedef struct {
    FILE *stream;
    Path path, draft_path;
} Draft;

bool draft_open(Draft *draft, const char *path, Error *error);

/* Closes the draft and gives it its final name. On failure the draft is removed and any earlier file is intact. */
bool draft_commit(Draft *draft, Error *error);
void draft_discard(Draft *draft);

bool file_write_text(const char *path, const char *chars, Error *error);

/* Makes the folder and any missing parents. */
bool folder_create(const char *path, Error *error);

Path path_of(const char *chars);

/* Returns `relative` as seen from `folder`. An absolute path is left as it is. */
Path path_join(const char *folder, const char *relative);
Path path_folder(const char *path);

/* The file's name with neither folder nor extension. */
Path path_stem(const char *path);

/* Returns the absolute path with links resolved, or `path` unchanged if there is no such file. */
Path path_absolute(const char *path);
