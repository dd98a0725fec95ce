/* A bounded queue of fixed-size items from one producer thread to one consumer thread. No call but create and destroy
 * allocates, locks or waits, so either end may be the audio thread. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct Ring Ring;

/* `capacity` is a power of two. */
Ring *ring_create(size_t item_bytes, size_t capacity);
void ring_destroy(Ring *ring);

/* Returns false when full. [producer thread] */
bool ring_push(Ring *ring, const void *item);

/* The oldest item, valid until ring_drop; NULL when empty. [consumer thread] */
const void *ring_peek(Ring *ring);
void ring_drop(Ring *ring);
/* Copies the oldest item out and drops it. It returns false when empty. [consumer thread] */
bool ring_pop(Ring *ring, void *item);
