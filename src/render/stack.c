#include "render/stack.h"

#include "base/memory.h"

#include <stdlib.h>

Stack *stack_create(ProgramCache *cache, Numbers *numbers, PhotoTextures *photo_textures) {
    Stack *stack = memory_alloc(sizeof *stack);
    stack->common = &cache->common;
    for (int i = 0; i < LAYER_COUNT; i++) stack->layers[i] = layer_create(i, cache, numbers, photo_textures);
    stack->effects.cache = cache;
    stack->effects.feeds.numbers = numbers;
    stack->effects.feeds.photo_textures = photo_textures;
    stack->blended.formats[0] = GL_RGBA8;
    return stack;
}

void stack_destroy(Stack *stack) {
    if (!stack) return;
    for (int i = 0; i < LAYER_COUNT; i++) layer_destroy(stack->layers[i]);
    effects_free(&stack->effects);
    target_free(&stack->blended);
    free(stack);
}

void stack_skip(Stack *stack) {
    for (int i = 0; i < LAYER_COUNT; i++) layer_skip(stack->layers[i]);
    effects_forget(&stack->effects);
}

static Picture blend(Stack *stack, const Frame *frame, Picture below, Picture above) {
    Size size = below.size.width > above.size.width ? below.size : above.size;
    meter_begin(frame->meter);
    target_bind(&stack->blended, size, 0);
    Draw draw = draw_begin(stack->common->programs[COMMON_BLEND]);
    draw_texture(&draw, "u_below", below.texture);
    draw_texture(&draw, "u_above", above.texture);
    draw_int(&draw, "u_blend", (int)frame->picture->blend);
    draw_float(&draw, "u_mix", frame->picture->mix);
    draw_triangle();
    meter_end(frame->meter, "blend");
    return (Picture){stack->blended.textures[0], size};
}

static bool has_transition(const Frame *frame) {
    for (int i = 0; i < EFFECT_MAX; i++)
        if (frame->picture->effects[i].mix > 0 && isf_takes_end_image(frame->assets.scenes[LAYER_COUNT + i]))
            return true;
    return false;
}

static bool draw_layer(Stack *stack, int index, bool is_wanted, const Frame *frame, Picture *pictures, Error *error) {
    if (!is_wanted) {
        layer_skip(stack->layers[index]);
        return true;
    }
    if (!layer_draw(stack->layers[index], frame, pictures[0], error)) return false;
    pictures[index] = layer_picture(stack->layers[index]);
    return true;
}

bool stack_draw(Stack *stack, const Frame *frame, Error *error) {
    const PictureValues *values = frame->picture;
    if (values->blackout != 0) {
        stack_skip(stack);
        target_bind(&stack->blended, frame->size, 0);
        glClear(GL_COLOR_BUFFER_BIT);
        stack->shown = (Picture){stack->blended.textures[0], frame->size};
        return true;
    }
    /* A transition in the chain does the mixing itself. Otherwise, at either end of the mix the hidden scene costs
     * nothing. */
    const Scene *upper = frame->assets.scenes[1];
    bool is_passed_on = upper && has_transition(frame), is_mixed = upper && !is_passed_on && values->mix > 0;
    bool hides_lower = is_mixed && upper->solid && values->mix == 1 && (Blend)values->blend == BLEND_NORMAL;
    Picture pictures[LAYER_COUNT] = {{0}};
    if (!draw_layer(stack, 0, !hides_lower, frame, pictures, error) ||
        !draw_layer(stack, 1, is_mixed || is_passed_on, frame, pictures, error))
        return false;
    if (hides_lower)
        stack->shown = pictures[1];
    else if (is_mixed)
        stack->shown = blend(stack, frame, pictures[0], pictures[1]);
    else
        stack->shown = pictures[0];
    return effects_draw(&stack->effects, frame, &stack->shown, pictures[1], error);
}
