#include "render/post/read_back.h"

#include "base/maths.h"

enum { SAMPLES_MAX = 4 };

void read_back_ask(ReadBack *read_back, const Common *common, Picture picture, Size size) {
    if (read_back->fence || !picture.texture) return;
    bool is_resized = !size_equals(size, read_back->scaled.size);
    read_back->scaled.formats[0] = GL_RGBA8;
    target_bind(&read_back->scaled, size, 0);
    /* One sample covers two pixels each way. */
    int samples = (int)clamp(ceil(0.5 * picture.size.width / size.width), 1, SAMPLES_MAX);
    if (samples > 1)
        common_shrink(common, picture.texture, size, samples, 1);
    else
        common_copy(common, picture.texture, 1);
    if (!read_back->buffer) glGenBuffers(1, &read_back->buffer);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, read_back->buffer);
    if (is_resized) glBufferData(GL_PIXEL_PACK_BUFFER, (GLsizeiptr)screen_pixels_bytes(size), NULL, GL_STREAM_READ);
    glReadPixels(0, 0, size.width, size.height, GL_BGRA, GL_UNSIGNED_BYTE, NULL);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    read_back->fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
}

void read_back_collect(ReadBack *read_back, void (*take)(ScreenPixels pixels, void *context), void *context) {
    if (!read_back->fence || glClientWaitSync(read_back->fence, GL_SYNC_FLUSH_COMMANDS_BIT, 0) == GL_TIMEOUT_EXPIRED)
        return;
    glDeleteSync(read_back->fence);
    read_back->fence = NULL;
    Size size = read_back->scaled.size;
    glBindBuffer(GL_PIXEL_PACK_BUFFER, read_back->buffer);
    const uint8_t *bytes =
        glMapBufferRange(GL_PIXEL_PACK_BUFFER, 0, (GLsizeiptr)screen_pixels_bytes(size), GL_MAP_READ_BIT);
    if (bytes) {
        take((ScreenPixels){size, bytes}, context);
        glUnmapBuffer(GL_PIXEL_PACK_BUFFER);
    }
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
}

void read_back_free(ReadBack *read_back) {
    if (read_back->fence) glDeleteSync(read_back->fence);
    if (read_back->buffer) glDeleteBuffers(1, &read_back->buffer);
    if (read_back->scaled.framebuffer) target_free(&read_back->scaled);
}
