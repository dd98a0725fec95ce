/* The photos that are on the GPU. Each stays there for as long as anything else holds it. It belongs to the thread of
 * one OpenGL context. */
#pragma once

#include "render/gl/footage.h"
#include "render/gl/target.h"

typedef struct PhotoTexture {
    const Photo *photo; /* It is held. */
    GLuint texture;     /* It belongs to whoever uploads it, until that is done. */
    atomic_bool is_done;
    Footage footage;
    struct PhotoTexture *next;
} PhotoTexture;

/* Starts zeroed. */
typedef struct {
    PhotoTexture *list;
    /* Once this is set, requests are handed over to be uploaded elsewhere. */
    void (*hand_over)(PhotoTexture *texture, void *context);
    void *context;
    Error error; /* It says why a video could not be read for a file, or is empty. */
} PhotoTextures;

void photo_textures_free(PhotoTextures *textures);

/* Uploads the photo or hands it over, and returns whether it can be drawn yet. `photo` may be NULL. */
bool photo_textures_request(PhotoTextures *textures, const Photo *photo);
/* Uploads a photo that has not been requested, which binds it to the active unit. One that is still on its way gives
 * an empty picture. A video is brought up to the frame's time. */
Picture photo_textures_get(PhotoTextures *textures, const Photo *photo, const Frame *frame);
/* Frees those that nothing else holds, and stops the videos that are not being shown. */
void photo_textures_trim(PhotoTextures *textures);

/* It does not set `is_done`. [any thread with a context] */
void photo_texture_upload(PhotoTexture *texture);
