#include "render/gl/photo_textures.h"

#include "base/memory.h"
#include "image/mipmap.h"

#include <stdlib.h>

/* Mesa keeps other contexts from drawing during each call, so a large picture goes in strips. */
enum { STRIP_PIXELS = 1 << 19 };

/* With glTexStorage2D, Mesa lets other contexts draw while it clears the memory. */
static void allocate(Size size) {
    int count = mipmap_level_count(size);
    if (epoxy_has_gl_extension("GL_ARB_texture_storage")) {
        glTexStorage2D(GL_TEXTURE_2D, count, GL_RGBA8, size.width, size.height);
        return;
    }
    for (int level = 0; level < count; level++) {
        Size own = mipmap_level(size, level).size;
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, own.width, own.height, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    }
}

static void upload_level(Size size, const uint8_t *pixels, int index) {
    MipLevel level = mipmap_level(size, index);
    int width = level.size.width, height = level.size.height, rows = STRIP_PIXELS / width;
    for (int y = 0; y < height; y += rows)
        glTexSubImage2D(GL_TEXTURE_2D, index, 0, y, width, rows < height - y ? rows : height - y, GL_RGBA,
                        GL_UNSIGNED_BYTE, pixels + level.offset + (size_t)y * (size_t)width * 4);
}

static void upload_levels(Size size, const uint8_t *pixels) {
    for (int level = 0; level < mipmap_level_count(size); level++) upload_level(size, pixels, level);
}

void photo_texture_upload(PhotoTexture *texture) {
    texture->texture = texture_create();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    allocate(texture->photo->size);
    upload_levels(texture->photo->size, texture->photo->pixels);
}

static void destroy(PhotoTexture *texture) {
    glDeleteTextures(1, &texture->texture);
    footage_free(&texture->footage);
    asset_release(texture->photo);
    free(texture);
}

void photo_textures_free(PhotoTextures *textures) {
    while (textures->list) {
        PhotoTexture *texture = textures->list;
        textures->list = texture->next;
        destroy(texture);
    }
}

static PhotoTexture *find(const PhotoTextures *textures, const Photo *photo) {
    PhotoTexture *texture = textures->list;
    while (texture && texture->photo != photo) texture = texture->next;
    return texture;
}

static PhotoTexture *add(PhotoTextures *textures, const Photo *photo) {
    PhotoTexture *texture = memory_alloc(sizeof *texture);
    *texture = (PhotoTexture){.photo = photo, .next = textures->list};
    asset_hold(photo);
    textures->list = texture;
    return texture;
}

static PhotoTexture *find_or_upload(PhotoTextures *textures, const Photo *photo) {
    PhotoTexture *texture = find(textures, photo);
    if (texture) return texture;
    texture = add(textures, photo);
    photo_texture_upload(texture);
    texture->is_done = true;
    return texture;
}

bool photo_textures_request(PhotoTextures *textures, const Photo *photo) {
    if (!photo) return true;
    if (!textures->hand_over) {
        find_or_upload(textures, photo);
        return true;
    }
    const PhotoTexture *texture = find(textures, photo);
    if (texture) return texture->is_done;
    textures->hand_over(add(textures, photo), textures->context);
    return false;
}

static void advance(PhotoTextures *textures, PhotoTexture *texture, const Frame *frame) {
    const uint8_t *pixels = NULL;
    if (textures->error.message[0] ||
        !footage_advance(&texture->footage, texture->photo, frame, &pixels, &textures->error) || !pixels)
        return;
    glBindTexture(GL_TEXTURE_2D, texture->texture);
    upload_levels(texture->photo->size, pixels);
}

Picture photo_textures_get(PhotoTextures *textures, const Photo *photo, const Frame *frame) {
    PhotoTexture *texture = find_or_upload(textures, photo);
    if (!texture->is_done) return (Picture){0};
    if (photo_moves(photo) && !frame->is_warm_up) advance(textures, texture, frame);
    return (Picture){texture->texture, photo->size};
}

void photo_textures_trim(PhotoTextures *textures) {
    for (PhotoTexture **link = &textures->list; *link;) {
        PhotoTexture *texture = *link;
        bool is_unused = texture->is_done && texture->photo->asset.holders == 1;
        if (footage_rest(&texture->footage, is_unused) && is_unused) {
            *link = texture->next;
            destroy(texture);
        } else {
            link = &texture->next;
        }
    }
}
