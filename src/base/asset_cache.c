#include "base/asset_cache.h"

#include "base/hash.h"

#include <stdbool.h>

void asset_cache_init(AssetCache *cache) {
    *cache = (AssetCache){.newest = NULL};
    pthread_mutex_init(&cache->lock, NULL);
}

/* An asset can hold only older ones, so the newest must go first. */
void asset_cache_free(AssetCache *cache) {
    while (cache->newest) {
        Asset *asset = cache->newest;
        cache->newest = asset->next;
        asset->destroy(asset);
    }
    pthread_mutex_destroy(&cache->lock);
}

uint64_t asset_key(const char *kind, const char *path, int variant) {
    return hash_whole(hash_text(hash_text(HASH_START, kind), path), (uint64_t)variant);
}

static Asset *latest_version(const AssetCache *cache, uint64_t key) {
    Asset *asset = cache->newest;
    while (asset && (asset->key != key || asset->is_outdated)) asset = asset->next;
    return asset;
}

const void *asset_cache_find(AssetCache *cache, uint64_t key) {
    pthread_mutex_lock(&cache->lock);
    Asset *asset = latest_version(cache, key);
    if (asset) asset->last_use = ++cache->uses;
    asset_hold(asset);
    pthread_mutex_unlock(&cache->lock);
    return asset;
}

/* Two threads may have read the same file at once. The first reading then serves both. */
const void *asset_cache_add(AssetCache *cache, Asset *asset, uint64_t key, uint64_t stamp) {
    pthread_mutex_lock(&cache->lock);
    Asset *kept = latest_version(cache, key);
    if (!kept || kept->stamp != stamp) {
        if (kept) kept->is_outdated = true;
        asset->key = key;
        asset->stamp = stamp;
        asset->next = cache->newest;
        cache->newest = kept = asset;
    }
    kept->last_use = ++cache->uses;
    asset_hold(kept);
    pthread_mutex_unlock(&cache->lock);
    if (kept != asset) asset->destroy(asset);
    asset_cache_trim(cache);
    return kept;
}

/* Returns the link to the asset that should be freed next, or NULL. */
static Asset **find_surplus(AssetCache *cache) {
    Asset **oldest = NULL;
    size_t idle_count = 0, idle_bytes = 0;
    cache->uses++;
    for (Asset **link = &cache->newest; *link; link = &(*link)->next) {
        Asset *asset = *link;
        if (asset->holders > 0) {
            asset->last_use = cache->uses;
            continue;
        }
        if (asset->is_outdated) return link;
        idle_count++;
        idle_bytes += asset->bytes;
        if (!oldest || asset->last_use < (*oldest)->last_use) oldest = link;
    }
    return idle_count > IDLE_ASSET_MAX || idle_bytes > IDLE_ASSET_MAX_BYTES ? oldest : NULL;
}

static Asset *take_surplus(AssetCache *cache) {
    pthread_mutex_lock(&cache->lock);
    Asset **link = find_surplus(cache), *asset = link ? *link : NULL;
    if (asset) *link = asset->next;
    pthread_mutex_unlock(&cache->lock);
    return asset;
}

void asset_cache_trim(AssetCache *cache) {
    for (Asset *asset = take_surplus(cache); asset; asset = take_surplus(cache)) asset->destroy(asset);
}

int asset_cache_count(AssetCache *cache) {
    pthread_mutex_lock(&cache->lock);
    int count = 0;
    for (const Asset *asset = cache->newest; asset; asset = asset->next) count++;
    pthread_mutex_unlock(&cache->lock);
    return count;
}
