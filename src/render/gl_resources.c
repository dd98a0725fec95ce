#include "render/gl_resources.h"

#include "base/memory.h"
#include "image/mipmap.h"
#include "param/value_text.h"

#include <stdlib.h>

/* No side of this, nor a half or quarter of one, is a power of two, for which Mesa would compile other code. */
static const Size SMALL = {90, 45};

GlResources *gl_resources_create(const Library *library, Error *error) {
    GlResources *resources = memory_alloc(sizeof *resources);
    resources->cache.library = library;
    glGenVertexArrays(1, &resources->vertex_array);
    glBindVertexArray(resources->vertex_array);
    glDisable(GL_DITHER);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    values_reset(&resources->values);
    if (common_init(&resources->cache.common, library, error) &&
        source_parse("fibonacci", (SourceFiles){0}, &resources->source, error)) {
        resources->warm_up_stack = stack_create(&resources->cache, &resources->numbers, &resources->photo_textures);
        resources->warm_up_photo = (Photo){.size = SMALL, .pixels = memory_alloc(mipmap_bytes(SMALL))};
        return resources;
    }
    gl_resources_destroy(resources);
    return NULL;
}

void gl_resources_destroy(GlResources *resources) {
    if (!resources) return;
    stack_destroy(resources->warm_up_stack);
    numbers_free(&resources->numbers);
    photo_textures_free(&resources->photo_textures);
    free(resources->warm_up_photo.pixels);
    program_cache_free(&resources->cache);
    glDeleteVertexArrays(1, &resources->vertex_array);
    free(resources);
}

static void set_placeholder_music(PictureValues *picture) {
    picture->heard.voice_count = 1;
    for (int i = 0; i < WORD_LENGTH; i++) picture->layer.word.shares[i][0] = picture->upper.word.shares[i][0] = 1;
}

static Frame warm_up_frame(GlResources *resources, VariantPrograms *programs, PictureValues *picture) {
    *picture = resources->values.picture;
    picture->layer = picture->upper = programs->scene->defaults;
    /* What the scene suggests is left out, since each draw is to add only what its step names. */
    picture->layer.look = picture->upper.look = resources->values.picture.layer.look;
    memcpy(picture->layer.lamps, resources->values.picture.layer.lamps, sizeof picture->layer.lamps);
    picture->layer.look.shadows = picture->layer.camera.speed = 0;
    set_placeholder_music(picture);
    resources->cache.forced = programs;
    return (Frame){.assets = {{programs->scene}, .source = resources->source},
                   .picture = picture,
                   .size = SMALL,
                   .is_warm_up = true};
}

/* An effect is warmed up on whatever the last warm-up draw left. */
static void warm_up_effect(GlResources *resources, Frame *frame, PictureValues *picture) {
    Stack *stack = resources->warm_up_stack;
    memcpy(picture->effects[0].inputs, picture->layer.inputs, sizeof picture->layer.inputs);
    frame->assets.scenes[LAYER_COUNT] = frame->assets.scenes[0];
    target_bind(&stack->blended, SMALL, 0);
    Picture blank = {stack->blended.textures[0], SMALL};
    effects_draw(&stack->effects, frame, &blank, blank, &(Error){""});
}

static void warm_up_own(GlResources *resources, VariantPrograms *programs, int step) {
    PictureValues picture;
    Frame frame = warm_up_frame(resources, programs, &picture);
    for (int i = 0; !programs->scene->solid && step == WARM_UP_PHOTO && i < PHOTO_COUNT; i++)
        frame.assets.photos[i] = &resources->warm_up_photo;
    LookValues *look = &picture.layer.look;
    look->view = step == WARM_UP_SLICE                             ? VIEW_SLICE
                 : step == WARM_UP_MARCH && programs->scene->solid ? VIEW_MASK
                                                                   : VIEW_LIT;
    look->shadows = step == WARM_UP_SHADOW;
    look->reflect = step == WARM_UP_MIRROR;
    frame.flying = step == WARM_UP_PROBE;
    picture.layer.camera.speed = step == WARM_UP_FLIGHT;
    if (programs->is_effect)
        warm_up_effect(resources, &frame, &picture);
    else
        stack_draw(resources->warm_up_stack, &frame, &(Error){""});
}

static void warm_up_copies(Stack *stack) {
    Target buffer = {.formats = {GL_RGBA32F}};
    target_bind(&buffer, SMALL, 0);
    target_bind(&stack->blended, SMALL, 0);
    common_copy(stack->common, buffer.textures[0], 1);
    Target small = {.formats = {GL_RGBA8}};
    for (int i = 0; i < 2; i++) {
        target_bind(i ? &small : &buffer, SMALL, 0);
        common_shrink(stack->common, stack->blended.textures[0], SMALL, 1, 1);
    }
    target_free(&small);
    target_free(&buffer);
}

/* A driver may compile a program anew for each kind of texture that it reads, so each is drawn after each pass that can
 * come before it. */
typedef struct {
    bool shadows, reflects_and_blooms;
    bool has_ample_rays; /* They need no sharpening. */
    bool by_steps, shows_normals;
    bool has_two_layers, fades;
    bool has_air, has_shafts_and_lens;
    bool wears;
} CommonWarmUp;

static const CommonWarmUp COMMON_WARM_UPS[COMMON_WARM_UP_STEPS] = {
    {0},
    {.shadows = true, .has_ample_rays = true},
    {.reflects_and_blooms = true},
    {.shadows = true, .reflects_and_blooms = true, .has_ample_rays = true},
    {.by_steps = true},
    {.shows_normals = true},
    {.reflects_and_blooms = true, .has_two_layers = true},
    {.shadows = true, .reflects_and_blooms = true, .fades = true},
    {.has_air = true},
    {.has_air = true, .shadows = true},
    {.wears = true, .reflects_and_blooms = true},
    {.has_air = true, .reflects_and_blooms = true, .has_shafts_and_lens = true},
    {.has_air = true, .shadows = true, .reflects_and_blooms = true, .has_shafts_and_lens = true},
};

/* Draws the programs that need no scene, in one of the ways that they can follow this one. */
static void warm_up_common(GlResources *resources, VariantPrograms *programs, const CommonWarmUp *way) {
    Stack *stack = resources->warm_up_stack;
    PictureValues picture;
    Frame frame = warm_up_frame(resources, programs, &picture);
    LookValues *look = &picture.layer.look;
    look->shadows = way->shadows;
    look->reflect = look->bloom = way->reflects_and_blooms;
    look->colouring = way->by_steps ? COLOURING_STEPS : COLOURING_TRAP;
    look->view = way->shows_normals ? VIEW_NORMAL : VIEW_LIT;
    look->ambient = way->has_air;
    look->shafts = picture.layer.camera.aperture = way->has_shafts_and_lens ? 0.1 : 0;
    look->wear = way->wears;
    look->reflects = way->wears ? REFLECTS_PICTURE : REFLECTS_SCENE;
    frame.assets.photos[0] = way->wears ? &resources->warm_up_photo : NULL;
    picture.mix = 0.5;
    frame.assets.scenes[1] = way->has_two_layers ? programs->scene : NULL;
    frame.fade = 0.5;
    if (way->has_ample_rays) frame.budget = (Size){4 * SMALL.width, 4 * SMALL.height};
    Error unused;
    if (stack_draw(stack, &frame, &unused) && way->fades)
        effects_draw_fade(&stack->effects, &frame, stack->shown, &(Picture){stack->shown.texture, SMALL}, &unused);
    if (way == COMMON_WARM_UPS) warm_up_copies(stack);
}

void gl_resources_warm_up(GlResources *resources, VariantPrograms *programs, int step) {
    int own_steps = variant_programs_own_warm_up_steps(programs);
    if (step < own_steps)
        warm_up_own(resources, programs, step);
    else
        warm_up_common(resources, programs, &COMMON_WARM_UPS[step - own_steps]);
    glFinish();
    resources->cache.forced = NULL;
}

void gl_resources_warm_up_picture(GlResources *resources, const PatchAssets *assets, const PictureValues *values) {
    PictureValues picture = *values;
    set_placeholder_music(&picture);
    stack_draw(resources->warm_up_stack,
               &(Frame){.assets = *assets, .picture = &picture, .size = SMALL, .is_warm_up = true}, &(Error){""});
    stack_skip(resources->warm_up_stack);
    glFinish();
}
