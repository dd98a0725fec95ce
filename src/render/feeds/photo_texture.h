/* A photo on the GPU. */
#pragma once

#include "image/photo.h"
#include "render/gl/target.h"

/* Starts zeroed. */
typedef struct {
    uint64_t photo_version;
    GLuint texture;
} PhotoTexture;

/* Uploads the photo unless it is there already. Uploading binds the texture to the active unit. */
Picture photo_texture_of(PhotoTexture *kept, const Photo *photo);
void photo_texture_free(PhotoTexture *kept);
