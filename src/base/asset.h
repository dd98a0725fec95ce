/* An asset is something read from a file, such as a shader, a picture or a b-file. It never changes, so any thread may
 * read it while it holds it. Releasing one frees nothing; its cache does that later, so even the audio thread may. */
#pragma once

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

/* The first member of each kind of asset. Whoever reads the file sets `bytes` and `destroy`, and the cache the rest. */
typedef struct Asset {
    size_t bytes;
    void (*destroy)(struct Asset *asset);
    uint64_t key;   /* It says which file this is, and how it was read. */
    uint64_t stamp; /* of that file, as it was read */
    atomic_int holders;
    atomic_bool is_outdated; /* A later version of the file has been read. */
    uint64_t last_use;
    struct Asset *next;
} Asset;

/* These three take any struct that begins with an Asset, or NULL. [any thread] */

/* The caller must hold it already, or keep one who does from releasing it. */
void asset_hold(const void *asset);
void asset_release(const void *asset);
/* Tells versions of files apart, as an address cannot once it has been freed and used again. NULL gives 0. */
uint64_t asset_version(const void *asset);
