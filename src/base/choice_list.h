/* A list of named alternatives. */
#pragma once

#include <stddef.h>

/* A view of an array whose entries each begin with their name. */
typedef struct {
    const void *entries;
    size_t stride;
    int count;
} Choices;

#define CHOICES_OF(array)                                                                                              \
    { array, sizeof((array)[0]), (int)(sizeof(array) / sizeof((array)[0])) }

static inline const char *choice_name(const Choices *choices, int index) {
    return *(const char *const *)((const char *)choices->entries + (size_t)index * choices->stride);
}
