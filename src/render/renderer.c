#include "render/renderer.h"

#include "base/clock.h"
#include "base/memory.h"
#include "render/gl_resources.h"
#include "render/post/flash_limiter.h"

#include <stdlib.h>

/* A frame goes on with warm-up draws for what is wanted now until this much time has gone. */
static const double WARM_UP_S = 0.012;

struct Renderer {
    GlResources *resources;
    Warmer *warmer;
    Stack *stacks[2];
    Effects fade;
    FlashLimiter flash_limiter;
    Target stretched;
    int deck;
    Picture shown;
};

Renderer *renderer_create(const Library *library, Error *error) {
    GlResources *resources = gl_resources_create(library, error);
    if (!resources) return NULL;
    Renderer *renderer = memory_alloc(sizeof *renderer);
    renderer->resources = resources;
    for (int i = 0; i < COUNT_OF(renderer->stacks); i++)
        renderer->stacks[i] = stack_create(&resources->cache, &resources->numbers, &resources->photo_textures);
    renderer->fade.cache = &resources->cache;
    renderer->fade.feeds.numbers = &resources->numbers;
    renderer->fade.feeds.photo_textures = &resources->photo_textures;
    renderer->stretched.formats[0] = GL_RGBA8;
    return renderer;
}

void renderer_destroy(Renderer *renderer) {
    if (!renderer) return;
    warmer_stop(renderer->warmer);
    for (int i = 0; i < COUNT_OF(renderer->stacks); i++) stack_destroy(renderer->stacks[i]);
    effects_free(&renderer->fade);
    flash_limiter_free(&renderer->flash_limiter);
    target_free(&renderer->stretched);
    gl_resources_destroy(renderer->resources);
    free(renderer);
}

static void warm_in_background(Renderer *renderer, SpareContext spare) {
    ProgramCache *cache = &renderer->resources->cache;
    numbers_facts_texture(&renderer->resources->numbers); /* Making it takes too long for a frame. */
    renderer->warmer = warmer_start(cache->library, spare);
    cache->context = renderer->warmer;
    cache->hand_over = warmer_add;
    renderer->resources->photo_textures.context = renderer->warmer;
    renderer->resources->photo_textures.hand_over = warmer_add_photo;
}

static bool needs_warm_up(const VariantPrograms *programs) {
    return programs->is_done && programs->ok && programs->warm_up_steps < variant_programs_warm_up_steps(programs);
}

static void warm_up_at_once(Renderer *renderer, VariantPrograms *programs) {
    while (needs_warm_up(programs)) gl_resources_warm_up(renderer->resources, programs, programs->warm_up_steps++);
}

static const VariantPrograms *request(Renderer *renderer, const Scene *scene, Variant wanted, bool is_effect,
                                      Urgency urgency) {
    ProgramCache *cache = &renderer->resources->cache;
    VariantPrograms *programs = program_cache_request(cache, scene, &wanted, is_effect, urgency);
    Variant variant = wanted;
    for (variant.shortcut = NO_SHORTCUT; variant.shortcut < scene->shortcut_count; variant.shortcut++) {
        VariantPrograms *other = program_cache_request(cache, scene, &variant, is_effect,
                                                       urgency == URGENCY_NOW ? URGENCY_SOON : URGENCY_SOME_DAY);
        if (!renderer->warmer) warm_up_at_once(renderer, other);
    }
    return programs;
}

static const Scene *scene_at(const PatchAssets *assets, int shader_slot) {
    return shader_slot == TRANSITION_SHADER_SLOT ? assets->transition : assets->scenes[shader_slot];
}

static Variant variant_at(const Scene *scene, const PictureValues *picture, int shader_slot) {
    if (shader_slot == TRANSITION_SHADER_SLOT) return variant_for(scene, scene->defaults.inputs);
    if (shader_slot < LAYER_COUNT) return variant_for_layer(scene, layer_at(picture, shader_slot));
    return variant_for(scene, picture->effects[shader_slot - LAYER_COUNT].inputs);
}

static bool request_imports(PhotoTextures *textures, const Scene *scene) {
    bool is_ready = true;
    for (int i = 0; scene && i < scene->textures.count; i++)
        is_ready &= photo_textures_request(textures, scene->textures.at[i].photo);
    return is_ready;
}

static bool request_photos(PhotoTextures *textures, const PatchAssets *assets) {
    bool is_ready = request_imports(textures, assets->transition);
    for (int i = 0; i < SHADER_SLOT_COUNT; i++) is_ready &= request_imports(textures, assets->scenes[i]);
    for (int i = 0; i < PHOTO_COUNT; i++) is_ready &= photo_textures_request(textures, assets->photos[i]);
    return is_ready;
}

Readiness renderer_prepare(Renderer *renderer, const PatchAssets *assets, const PictureValues *picture, Urgency urgency,
                           Error *error) {
    Readiness readiness = {true, NO_SHADER_SLOT};
    if (urgency == URGENCY_NOW) readiness.is_ready = request_photos(&renderer->resources->photo_textures, assets);
    for (int shader_slot = 0; shader_slot <= TRANSITION_SHADER_SLOT; shader_slot++) {
        const Scene *scene = scene_at(assets, shader_slot);
        if (!scene) continue;
        Variant variant = variant_at(scene, picture, shader_slot);
        const VariantPrograms *programs = request(renderer, scene, variant, shader_slot >= LAYER_COUNT, urgency);
        readiness.is_ready &= program_cache_is_ready(&renderer->resources->cache, programs);
        if (!programs->is_done || programs->ok) continue;
        *error = programs->error;
        return (Readiness){false, shader_slot};
    }
    return readiness;
}

bool renderer_prepare_first_frame(Renderer *renderer, const PatchAssets *assets, const PictureValues *picture,
                                  SpareContext spare, Error *error) {
    GlResources *resources = renderer->resources;
    request_photos(&resources->photo_textures, assets);
    for (int shader_slot = 0; shader_slot <= TRANSITION_SHADER_SLOT; shader_slot++) {
        const Scene *scene = scene_at(assets, shader_slot);
        if (!scene) continue;
        /* With no shortcut it is right for whatever the music does to the scene. */
        Variant variant = variant_at(scene, picture, shader_slot);
        variant.shortcut = NO_SHORTCUT;
        const VariantPrograms *programs =
            program_cache_add_stand_in(&resources->cache, scene, &variant, shader_slot >= LAYER_COUNT);
        if (!programs->ok) return error_set(error, "%s", programs->error.message);
    }
    /* The warmer starts after this draw, whose compiling would otherwise share the processor with it. */
    resources->cache.draws_stand_ins = true;
    gl_resources_warm_up_picture(resources, assets, picture);
    resources->cache.draws_stand_ins = false;
    warm_in_background(renderer, spare);
    renderer_prepare(renderer, assets, picture, URGENCY_NOW, &(Error){""});
    return true;
}

void renderer_prepare_one(Renderer *renderer, const Scene *scene, bool is_effect) {
    Variant variant = variant_for(scene, scene->defaults.inputs);
    VariantPrograms *programs =
        program_cache_request(&renderer->resources->cache, scene, &variant, is_effect, URGENCY_SOME_DAY);
    if (programs->warms_common && programs->rank < URGENCY_SOON) programs->rank = URGENCY_SOON;
    programs->is_pinned = true;
    if (!renderer->warmer) warm_up_at_once(renderer, programs);
}

int renderer_warm_up(Renderer *renderer) {
    VariantPrograms *next = NULL;
    int to_come = 0;
    for (VariantPrograms *each = renderer->resources->cache.list; each; each = each->next) {
        to_come += !each->is_done || needs_warm_up(each);
        if (needs_warm_up(each) && (!next || each->rank >= next->rank)) next = each;
    }
    for (double start_s = clock_now_s(); next && needs_warm_up(next);) {
        gl_resources_warm_up(renderer->resources, next, next->warm_up_steps++);
        if (next->rank < URGENCY_NOW || clock_now_s() - start_s > WARM_UP_S) break;
    }
    return to_come;
}

/* A scene that is hidden or blacked out asks for nothing, but must be able to come back at once. */
static void trim_programs(ProgramCache *cache, const Frame *frame) {
    for (; frame; frame = frame->leaving) {
        for (int i = 0; i < SHADER_SLOT_COUNT; i++) program_cache_keep(cache, frame->assets.scenes[i]);
        program_cache_keep(cache, frame->assets.transition);
    }
    program_cache_trim(cache);
}

static bool draw_decks(Renderer *renderer, const Frame *frame, Error *error) {
    Stack *stack = renderer->stacks[frame->deck], *other = renderer->stacks[!frame->deck];
    bool fades = frame->leaving && frame->picture->blackout == 0;
    if (frame->deck != renderer->deck) stack_skip(stack);
    renderer->deck = frame->deck;
    bool ok = stack_draw(stack, frame, error);
    if (stack->shown.texture) renderer->shown = stack->shown;
    if (!fades) {
        effects_forget(&renderer->fade);
        return ok;
    }
    ok &= stack_draw(other, frame->leaving, error);
    ok &= effects_draw_fade(&renderer->fade, frame, other->shown, &renderer->shown, error);
    return ok;
}

bool renderer_draw(Renderer *renderer, const Frame *frame, Error *error) {
    PhotoTextures *photos = &renderer->resources->photo_textures;
    trim_programs(&renderer->resources->cache, frame);
    photo_textures_trim(photos);
    bool ok = draw_decks(renderer, frame, error);
    renderer->shown = flash_limiter_draw(&renderer->flash_limiter, renderer_common(renderer), renderer->shown,
                                         frame->picture->flash_limit, frame->time_s);
    return photos->error.message[0] ? error_set(error, "%s", photos->error.message) : ok;
}

const Common *renderer_common(const Renderer *renderer) {
    return &renderer->resources->cache.common;
}

const Surroundings *renderer_surroundings(const Renderer *renderer) {
    return layer_surroundings(renderer->stacks[renderer->deck]->layers[0]);
}

Picture renderer_picture(const Renderer *renderer) {
    return renderer->shown;
}

double renderer_rays_per_pixel(const Renderer *renderer) {
    return layer_rays_per_pixel(renderer->stacks[renderer->deck]->layers[0]);
}

bool renderer_is_refining(const Renderer *renderer) {
    const Layer *layer = renderer->stacks[renderer->deck]->layers[0];
    return renderer->shown.texture == layer_picture(layer).texture && layer_is_refining(layer);
}

void renderer_read(Renderer *renderer, Image *image) {
    GLuint texture = renderer->shown.texture;
    if (!size_equals(image->size, renderer->shown.size)) {
        target_bind(&renderer->stretched, image->size, 0);
        common_copy(&renderer->resources->cache.common, texture, 1);
        texture = renderer->stretched.textures[0];
    }
    glBindTexture(GL_TEXTURE_2D, texture);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_BYTE, image->pixels);
}
