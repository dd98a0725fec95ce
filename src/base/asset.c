#include "base/asset.h"

#include "base/hash.h"

void asset_hold(const void *asset) {
    if (asset) ((Asset *)asset)->holders++;
}

void asset_release(const void *asset) {
    if (asset) ((Asset *)asset)->holders--;
}

uint64_t asset_version(const void *asset) {
    const Asset *base = asset;
    return base ? hash_whole(base->key, base->stamp) : 0;
}
