/* What an ISF header says of pictures: image and audio inputs, IMPORTED files, and the buffers of its PASSES. */
#pragma once

#include "image/photo.h"

#include <jansson.h>

enum { SAMPLER_MAX = 32, ISF_PASS_MAX = 32, NO_TARGET = -1 };

typedef enum { SAMPLER_IMAGE, SAMPLER_IMPORTED, SAMPLER_WAVE, SAMPLER_SPECTRUM, SAMPLER_BUFFER } SamplerKind;

/* Its strings and sizes belong to the header's JSON. */
typedef struct {
    const char *name;
    SamplerKind kind;
    int image;              /* its place among the image inputs */
    const Photo *photo;     /* It is held. It is what is imported, or what an image input has while it is unset. */
    const char *stands_for; /* It says what that only stands in for, or is NULL. */
    int samples;            /* of sound; 0 leaves it to the host */
    bool persists, is_float;
    const json_t *width, *height; /* a number or a formula; NULL is the picture's */
} Sampler;

/* Starts zeroed. */
typedef struct {
    Sampler at[SAMPLER_MAX];
    int count;
    int targets[ISF_PASS_MAX]; /* for each pass, a sampler's index or NO_TARGET */
    int pass_count;            /* at least 1 */
} Textures;

/* Also takes version 1's PERSISTENT_BUFFERS and its list of IMPORTED. Free it whether or not this succeeds. */
bool textures_read(Textures *textures, json_t *header, AssetCache *cache, const char *folder, Error *error);
void textures_free(Textures *textures);

/* Returns whether this entry of INPUTS is sound, which has no address. */
bool textures_is_sound(const json_t *input);
/* Returns the index of the sampler of this name, or the count if there is none. */
int textures_find(const Textures *textures, const char *name);
bool textures_have(const Textures *textures, SamplerKind kind);
bool textures_persist(const Textures *textures);
