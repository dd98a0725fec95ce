#include "sampled/sound_read.h"

#include "base/hash.h"
#include "base/log.h"
#include "base/memory.h"
#include "sampled/font.h"
#include "sampled/sample_set.h"

#include <stdlib.h>

static uint64_t stamp_of(SoundKind kind, const char *path) {
    return kind == SOUND_FONT ? file_stamp(path) : sample_set_stamp(path);
}

uint64_t sound_present_stamp(const Sound *sound) {
    return stamp_of(sound->kind, sound->path.chars);
}

static void destroy(Asset *asset) {
    Sound *sound = (Sound *)asset;
    sample_set_destroy(sound->samples);
    font_destroy(sound->font);
    free(sound);
}

static Sound *create(SoundKind kind, const SoundPlace *place) {
    Sound *sound = memory_alloc(sizeof *sound);
    *sound = (Sound){{.bytes = sizeof *sound, .destroy = destroy}, kind, place->path, place->reference};
    return sound;
}

static uint64_t key_of(const char *state, SoundKind kind, const SoundPlace *place) {
    return hash_text(asset_key(state, place->path.chars, (int)kind), place->reference.chars);
}

static const Sound *read_at(AssetCache *cache, SoundKind kind, const SoundPlace *place, bool is_found, Error *error) {
    uint64_t key = key_of("sound", kind, place), stamp = stamp_of(kind, place->path.chars);
    const Sound *kept = asset_cache_find(cache, key);
    /* A sound that was read stays usable when its file goes away during a show. */
    if (kept && (kept->asset.stamp == stamp || stamp == 0)) return kept;
    asset_release(kept);
    if (!is_found) return NULL;
    Sound *sound = create(kind, place);
    if (kind == SOUND_FONT)
        sound->font = font_read(place->path.chars, error);
    else
        sound->samples = sample_set_read(place->path.chars, &sound->asset.bytes, error);
    if (sound->font) sound->asset.bytes += sound->font->bytes;
    if (sound->font || sound->samples) return asset_cache_add(cache, &sound->asset, key, stamp);
    destroy(&sound->asset);
    return NULL;
}

const Sound *sound_read(AssetCache *cache, const SoundQuery *query, Error *error) {
    SoundPlace place;
    bool is_found = sound_library_find(query, &place, error);
    return read_at(cache, query->kind, &place, is_found, error);
}

const Sound *sound_read_or_stand_in(AssetCache *cache, const SoundQuery *query) {
    SoundPlace place;
    Error error;
    bool is_found = sound_library_find(query, &place, &error);
    const Sound *sound = read_at(cache, query->kind, &place, is_found, &error);
    if (sound) return sound;
    uint64_t key = key_of("stand-in", query->kind, &place), stamp = stamp_of(query->kind, place.path.chars);
    sound = asset_cache_find(cache, key);
    if (sound && sound->asset.stamp == stamp) return sound;
    asset_release(sound);
    log_line("%s; a built-in sound plays in its place", error.message);
    return asset_cache_add(cache, &create(query->kind, &place)->asset, key, stamp);
}
