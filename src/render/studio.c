#include "render/studio.h"

#include "base/memory.h"
#include "param/value_text.h"

#include <stdlib.h>

/* No side, nor a half or quarter of one, is a power of two. */
static const Size SMALL = {90, 45};

Studio *studio_create(const Library *library, Error *error) {
    Studio *studio = memory_alloc(sizeof *studio);
    studio->programs.library = library;
    glGenVertexArrays(1, &studio->vertex_array);
    glBindVertexArray(studio->vertex_array);
    glDisable(GL_DITHER);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    values_reset(&studio->values);
    if (common_init(&studio->programs.common, library, error) &&
        source_parse("fibonacci", (SourceFiles){0}, &studio->source, error)) {
        studio->understudy = stack_create(&studio->programs, &studio->numbers);
        return studio;
    }
    studio_destroy(studio);
    return NULL;
}

void studio_destroy(Studio *studio) {
    if (!studio) return;
    stack_destroy(studio->understudy);
    numbers_free(&studio->numbers);
    scene_programs_free(&studio->programs);
    glDeleteVertexArrays(1, &studio->vertex_array);
    free(studio);
}

static Frame set_stage(Studio *studio, Compiled *compiled, PictureValues *picture) {
    *picture = studio->values.picture;
    picture->layer = picture->upper = compiled->scene->defaults;
    picture->layer.look.shadows = 0;
    picture->heard.voice_count = 1;
    studio->programs.forced = compiled;
    return (Frame){.cast = {{compiled->scene}, .source = studio->source}, .picture = picture, .size = SMALL};
}

/* An effect gets the last picture that the understudy drew. */
static void rehearse_effect(Studio *studio, Frame *frame, PictureValues *picture) {
    Stack *stack = studio->understudy;
    memcpy(picture->effects[0].inputs, picture->layer.inputs, sizeof picture->layer.inputs);
    frame->cast.scenes[LAYER_COUNT] = frame->cast.scenes[0];
    target_bind(&stack->blended, SMALL, 0);
    Picture blank = {stack->blended.textures[0], SMALL};
    effects_draw(&stack->effects, frame, &blank, blank, &(Error){""});
}

void studio_rehearse(Studio *studio, Compiled *compiled, int step) {
    PictureValues picture;
    Frame frame = set_stage(studio, compiled, &picture);
    LookValues *look = &picture.layer.look;
    look->view = step == REHEARSE_SLICE                             ? VIEW_SLICE
                 : step == REHEARSE_MARCH && compiled->scene->solid ? VIEW_MASK
                                                                    : VIEW_LIT;
    look->shadows = step == REHEARSE_SHADOW;
    look->reflect = step == REHEARSE_MIRROR;
    frame.flying = step == REHEARSE_SCOUT;
    if (compiled->is_effect)
        rehearse_effect(studio, &frame, &picture);
    else
        stack_draw(studio->understudy, &frame, &(Error){""});
    glFinish();
    studio->programs.forced = NULL;
}

void studio_rehearse_common(Studio *studio, Compiled *compiled) {
    enum { WAYS = 8 };
    Stack *stack = studio->understudy;
    for (int way = 0; way < WAYS; way++) {
        PictureValues picture;
        Frame frame = set_stage(studio, compiled, &picture);
        LookValues *look = &picture.layer.look;
        look->shadows = way & 1;
        look->reflect = look->bloom = way >> 1 & 1;
        look->colouring = way == 4 ? COLOURING_STEPS : COLOURING_TRAP;
        look->view = way == 5 ? VIEW_NORMAL : VIEW_LIT;
        picture.mix = 0.5;
        frame.cast.scenes[1] = way == 6 ? compiled->scene : NULL;
        frame.fade = 0.5;
        Error unused;
        if (stack_draw(stack, &frame, &unused) && way == 7)
            effects_draw_fade(&stack->effects, &frame, stack->shown, &(Picture){stack->shown.texture, SMALL}, &unused);
    }
    Target buffer = {.formats = {GL_RGBA32F}};
    target_bind(&buffer, SMALL, 0);
    target_bind(&stack->blended, SMALL, 0);
    common_copy(stack->common, buffer.textures[0], 1);
    target_free(&buffer);
    glFinish();
    studio->programs.forced = NULL;
}
