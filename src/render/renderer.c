#include "render/renderer.h"

#include "base/clock.h"
#include "base/memory.h"
#include "render/studio.h"

#include <stdlib.h>

/* A frame goes on rehearsing what is wanted now until this much time has gone. */
static const double REHEARSAL_S = 0.012;

struct Renderer {
    Studio *studio;
    Warmer *warmer;
    Stack *stacks[2];
    Effects fade;
    Target stretched;
    int reel;
    Picture shown;
    bool is_common_warm[2]; /* for plain scenes, and for solids */
};

Renderer *renderer_create(const Library *library, Error *error) {
    Studio *studio = studio_create(library, error);
    if (!studio) return NULL;
    Renderer *renderer = memory_alloc(sizeof *renderer);
    renderer->studio = studio;
    for (int i = 0; i < COUNT_OF(renderer->stacks); i++)
        renderer->stacks[i] = stack_create(&studio->programs, &studio->numbers);
    renderer->fade.programs = &studio->programs;
    renderer->fade.feeds.numbers = &studio->numbers;
    renderer->stretched.formats[0] = GL_RGBA8;
    return renderer;
}

void renderer_destroy(Renderer *renderer) {
    if (!renderer) return;
    warmer_stop(renderer->warmer);
    for (int i = 0; i < COUNT_OF(renderer->stacks); i++) stack_destroy(renderer->stacks[i]);
    effects_free(&renderer->fade);
    target_free(&renderer->stretched);
    studio_destroy(renderer->studio);
    free(renderer);
}

void renderer_warm_in_background(Renderer *renderer, SpareContext spare) {
    ScenePrograms *programs = &renderer->studio->programs;
    numbers_facts_texture(&renderer->studio->numbers); /* too slow for a frame */
    programs->context = renderer->warmer = warmer_start(programs->library, spare);
    programs->hand_over = warmer_add;
}

static bool needs_rehearsal(const Compiled *compiled) {
    return compiled->is_done && compiled->ok && compiled->rehearsals < compiled_rehearsals_needed(compiled);
}

static void rehearse_at_once(Renderer *renderer, Compiled *compiled) {
    while (needs_rehearsal(compiled)) studio_rehearse(renderer->studio, compiled, compiled->rehearsals++);
    bool *is_warm = &renderer->is_common_warm[compiled->scene->solid];
    if (!compiled->ok || compiled->is_effect || *is_warm) return;
    studio_rehearse_common(renderer->studio, compiled);
    *is_warm = true;
}

static const Compiled *request(Renderer *renderer, const Scene *scene, Form wanted, bool is_effect, Urgency urgency) {
    ScenePrograms *programs = &renderer->studio->programs;
    Compiled *compiled = scene_programs_request(programs, scene, &wanted, is_effect, urgency);
    for (Form form = (wanted.shortcut = NO_SHORTCUT, wanted); form.shortcut < scene->shortcut_count; form.shortcut++) {
        Compiled *other = scene_programs_request(programs, scene, &form, is_effect,
                                                 urgency == URGENCY_NOW ? URGENCY_SOON : URGENCY_SOME_DAY);
        if (!renderer->warmer) rehearse_at_once(renderer, other);
    }
    return compiled;
}

Readiness renderer_prepare(Renderer *renderer, const Cast *cast, const PictureValues *picture, Urgency urgency,
                           Error *error) {
    Readiness readiness = {true, NO_MOUNT};
    for (int mount = 0; mount <= TRANSITION_MOUNT; mount++) {
        const Scene *scene = mount == TRANSITION_MOUNT ? cast->transition : cast->scenes[mount];
        if (!scene) continue;
        Form form = form_for(scene, mount == TRANSITION_MOUNT ? scene->defaults.inputs
                                    : mount < LAYER_COUNT     ? layer_at(picture, mount)->inputs
                                                              : picture->effects[mount - LAYER_COUNT].inputs);
        const Compiled *compiled = request(renderer, scene, form, mount >= LAYER_COUNT, urgency);
        readiness.is_ready &= scene_programs_is_ready(&renderer->studio->programs, compiled);
        if (!compiled->is_done || compiled->ok) continue;
        *error = compiled->error;
        return (Readiness){false, mount};
    }
    return readiness;
}

void renderer_prepare_one(Renderer *renderer, const Scene *scene, bool is_effect) {
    Form form = form_for(scene, scene->defaults.inputs);
    Compiled *compiled = scene_programs_request(&renderer->studio->programs, scene, &form, is_effect, URGENCY_SOME_DAY);
    if (!renderer->warmer) rehearse_at_once(renderer, compiled);
}

int renderer_rehearse(Renderer *renderer) {
    Compiled *next = NULL;
    int to_come = 0;
    for (Compiled *each = renderer->studio->programs.list; each; each = each->next) {
        to_come += !each->is_done || needs_rehearsal(each);
        if (needs_rehearsal(each) && (!next || each->rank >= next->rank)) next = each;
    }
    for (double start_s = clock_now_s(); next && needs_rehearsal(next);) {
        studio_rehearse(renderer->studio, next, next->rehearsals++);
        if (next->rank < URGENCY_NOW || clock_now_s() - start_s > REHEARSAL_S) break;
    }
    return to_come;
}

bool renderer_draw(Renderer *renderer, const Frame *frame, Error *error) {
    Stack *stack = renderer->stacks[frame->reel], *other = renderer->stacks[!frame->reel];
    bool fades = frame->leaving && frame->picture->blackout == 0;
    if (frame->reel != renderer->reel) stack_skip(stack);
    renderer->reel = frame->reel;
    bool ok = stack_draw(stack, frame, error);
    if (stack->shown.texture) renderer->shown = stack->shown;
    if (!fades) {
        effects_forget(&renderer->fade);
        return ok;
    }
    ok &= stack_draw(other, frame->leaving, error);
    return effects_draw_fade(&renderer->fade, frame, other->shown, &renderer->shown, error) && ok;
}

const Surroundings *renderer_surroundings(const Renderer *renderer) {
    return layer_surroundings(renderer->stacks[renderer->reel]->layers[0]);
}

Picture renderer_picture(const Renderer *renderer) {
    return renderer->shown;
}

double renderer_rays_per_pixel(const Renderer *renderer) {
    return layer_rays_per_pixel(renderer->stacks[renderer->reel]->layers[0]);
}

bool renderer_is_refining(const Renderer *renderer) {
    const Layer *layer = renderer->stacks[renderer->reel]->layers[0];
    return renderer->shown.texture == layer_picture(layer).texture && layer_is_refining(layer);
}

void renderer_read(Renderer *renderer, Image *image) {
    GLuint texture = renderer->shown.texture;
    if (!size_equals(image->size, renderer->shown.size)) {
        target_bind(&renderer->stretched, image->size, 0);
        common_copy(&renderer->studio->programs.common, texture, 1);
        texture = renderer->stretched.textures[0];
    }
    glBindTexture(GL_TEXTURE_2D, texture);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_BYTE, image->pixels);
}
