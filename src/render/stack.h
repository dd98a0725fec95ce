/* One patch's picture: its two layers, blended, and then its effects. */
#pragma once

#include "render/layer.h"
#include "render/post/effects.h"

typedef struct {
    const Common *common;
    Layer *layers[LAYER_COUNT];
    Effects effects;
    Target blended;
    Picture shown;
} Stack;

Stack *stack_create(ProgramCache *cache, Numbers *numbers, PhotoTextures *photo_textures);
void stack_destroy(Stack *stack);

/* If a scene fails the last picture stays; if an effect does, it is left out. */
bool stack_draw(Stack *stack, const Frame *frame, Error *error);
/* Call it for a frame in which the stack is not drawn. */
void stack_skip(Stack *stack);
