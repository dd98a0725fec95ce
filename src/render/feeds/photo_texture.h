/* A photo on the GPU. */
#pragma once

#include "image/photo.h"
#include "render/gl/target.h"

/* Starts zeroed. */
typedef struct {
    uint64_t photo_version;
    GLuint texture;
} PhotoTexture;

/* Uploads it unless it is the one that is there, which binds it to the active unit. */
Picture photo_texture_of(PhotoTexture *kept, const Photo *photo);
void photo_texture_free(PhotoTexture *kept);
