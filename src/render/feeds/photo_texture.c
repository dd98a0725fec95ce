#include "render/feeds/photo_texture.h"

Picture photo_texture_of(PhotoTexture *kept, const Photo *photo) {
    if (asset_version(photo) != kept->photo_version) {
        photo_texture_free(kept);
        *kept = (PhotoTexture){asset_version(photo), texture_create()};
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, photo->size.width, photo->size.height, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                     photo->pixels);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        glGenerateMipmap(GL_TEXTURE_2D);
    }
    return (Picture){kept->texture, photo->size};
}

void photo_texture_free(PhotoTexture *kept) {
    glDeleteTextures(1, &kept->texture);
    *kept = (PhotoTexture){0};
}
