#include "base/ring.h"

#include "base/memory.h"

#include <assert.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

struct Ring {
    size_t item_bytes, capacity;
    unsigned char *items;
    atomic_size_t pushed, dropped;
};

Ring *ring_create(size_t item_bytes, size_t capacity) {
    assert(capacity > 0 && (capacity & (capacity - 1)) == 0);
    Ring *ring = memory_alloc(sizeof *ring);
    ring->item_bytes = item_bytes;
    ring->capacity = capacity;
    ring->items = memory_alloc_aligned(item_bytes * capacity);
    return ring;
}

void ring_destroy(Ring *ring) {
    if (!ring) return;
    free(ring->items);
    free(ring);
}

static void *item_at(const Ring *ring, size_t position) {
    return ring->items + (position & (ring->capacity - 1)) * ring->item_bytes;
}

bool ring_push(Ring *ring, const void *item) {
    size_t pushed = atomic_load_explicit(&ring->pushed, memory_order_relaxed);
    if (pushed - atomic_load_explicit(&ring->dropped, memory_order_acquire) == ring->capacity) return false;
    memcpy(item_at(ring, pushed), item, ring->item_bytes);
    atomic_store_explicit(&ring->pushed, pushed + 1, memory_order_release);
    return true;
}

const void *ring_peek(Ring *ring) {
    size_t dropped = atomic_load_explicit(&ring->dropped, memory_order_relaxed);
    return dropped == atomic_load_explicit(&ring->pushed, memory_order_acquire) ? NULL : item_at(ring, dropped);
}

void ring_drop(Ring *ring) {
    atomic_fetch_add_explicit(&ring->dropped, 1, memory_order_release);
}

bool ring_pop(Ring *ring, void *item) {
    const void *oldest = ring_peek(ring);
    if (!oldest) return false;
    memcpy(item, oldest, ring->item_bytes);
    ring_drop(ring);
    return true;
}
