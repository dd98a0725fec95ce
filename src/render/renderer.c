#include "render/renderer.h"

#include "base/memory.h"
#include "render/layer.h"

#include <stdlib.h>

struct Renderer {
    GLuint vertex_array, blend_program;
    ScenePrograms programs;
    Layer *layers[LAYER_COUNT];
    Target blended;
    Picture shown;
};

Renderer *renderer_create(const Library *library, Error *error) {
    Renderer *renderer = memory_alloc(sizeof *renderer);
    *renderer = (Renderer){.programs.library = library, .blended.formats = {GL_RGBA8}};
    glGenVertexArrays(1, &renderer->vertex_array);
    glBindVertexArray(renderer->vertex_array);
    glDisable(GL_DITHER);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    if ((renderer->layers[0] = layer_create(0, &renderer->programs, error))) return renderer;
    renderer_destroy(renderer);
    return NULL;
}

void renderer_destroy(Renderer *renderer) {
    if (!renderer) return;
    for (int i = 0; i < LAYER_COUNT; i++) layer_destroy(renderer->layers[i]);
    scene_programs_free(&renderer->programs);
    target_free(&renderer->blended);
    glDeleteProgram(renderer->blend_program);
    glDeleteVertexArrays(1, &renderer->vertex_array);
    free(renderer);
}

/* Most patches have no second scene, and should not wait for its shaders. */
static bool make_upper(Renderer *renderer, Error *error) {
    if (!renderer->blend_program)
        renderer->blend_program = program_create_bundled(renderer->programs.library, "post/blend.frag", error);
    if (renderer->blend_program && !renderer->layers[1])
        renderer->layers[1] = layer_create(1, &renderer->programs, error);
    return renderer->layers[1] != NULL;
}

bool renderer_warm(Renderer *renderer, const Frame *frame, Error *error) {
    return layer_warm(renderer->layers[0], frame, error) &&
           (!frame->cast.scenes[1] || (make_upper(renderer, error) && layer_warm(renderer->layers[1], frame, error)));
}

static Picture blend(Renderer *renderer, const Frame *frame, Picture below, Picture above) {
    Size size = below.size.width > above.size.width ? below.size : above.size;
    meter_begin(frame->meter);
    target_bind(&renderer->blended, size, 0);
    Draw draw = draw_begin(renderer->blend_program);
    draw_texture(&draw, "u_below", below.texture);
    draw_texture(&draw, "u_above", above.texture);
    draw_int(&draw, "u_blend", (int)frame->picture->blend);
    draw_float(&draw, "u_mix", frame->picture->mix);
    draw_triangle();
    meter_end(frame->meter, "blend");
    return (Picture){renderer->blended.textures[0], size};
}

bool renderer_draw(Renderer *renderer, const Frame *frame, Error *error) {
    const PictureValues *picture = frame->picture;
    const Scene *upper = picture->mix > 0 && picture->blackout == 0 ? frame->cast.scenes[1] : NULL;
    /* At either end of a crossfade, the hidden scene costs nothing. */
    bool is_hidden =
        picture->blackout != 0 || (upper && upper->solid && picture->mix == 1 && (Blend)picture->blend == BLEND_NORMAL);
    if (is_hidden) layer_skip(renderer->layers[0]);
    if (!upper && renderer->layers[1]) layer_skip(renderer->layers[1]);

    Picture below = {0};
    if (!is_hidden) {
        if (!layer_draw(renderer->layers[0], frame, below, error)) return false;
        below = layer_picture(renderer->layers[0]);
    }
    if (upper && !(make_upper(renderer, error) && layer_draw(renderer->layers[1], frame, below, error))) return false;
    if (upper) {
        Picture above = layer_picture(renderer->layers[1]);
        renderer->shown = is_hidden ? above : blend(renderer, frame, below, above);
    } else if (is_hidden) {
        target_bind(&renderer->blended, frame->size, 0);
        glClear(GL_COLOR_BUFFER_BIT);
        renderer->shown = (Picture){renderer->blended.textures[0], frame->size};
    } else {
        renderer->shown = below;
    }
    return true;
}

const Surroundings *renderer_surroundings(const Renderer *renderer) {
    return layer_surroundings(renderer->layers[0]);
}

Picture renderer_picture(const Renderer *renderer) {
    return renderer->shown;
}

bool renderer_is_refining(const Renderer *renderer) {
    return renderer->shown.texture == layer_picture(renderer->layers[0]).texture &&
           layer_is_refining(renderer->layers[0]);
}

Image renderer_read(const Renderer *renderer) {
    Image image = image_create(renderer->shown.size);
    glBindTexture(GL_TEXTURE_2D, renderer->shown.texture);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_BYTE, image.pixels);
    return image;
}
