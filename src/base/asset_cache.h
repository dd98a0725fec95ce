/* Owns assets, and frees them. Of those that nobody holds it keeps the most recently used, in case they are wanted
 * again. [any thread but the audio thread] */
#pragma once

#include "base/asset.h"

#include <pthread.h>

enum { IDLE_ASSET_MAX = 64, IDLE_ASSET_MAX_BYTES = 384 << 20 };

typedef struct {
    pthread_mutex_t lock; /* It is never held while a file is read or an asset freed. */
    Asset *newest;
    uint64_t uses;
} AssetCache;

void asset_cache_init(AssetCache *cache);
/* Frees every asset, held or not. */
void asset_cache_free(AssetCache *cache);

/* `kind` and `variant` keep apart the ways of reading one file, whose path must be absolute. */
uint64_t asset_key(const char *kind, const char *path, int variant);

/* Returns the latest version that is kept, held for the caller, or NULL. */
const void *asset_cache_find(AssetCache *cache, uint64_t key);
/* Takes `asset`, and returns it held for the caller. It also trims the cache. */
const void *asset_cache_add(AssetCache *cache, Asset *asset, uint64_t key, uint64_t stamp);
/* Of the assets that nobody holds, frees those that are outdated or past the limits. That may take milliseconds. */
void asset_cache_trim(AssetCache *cache);
int asset_cache_count(AssetCache *cache);
