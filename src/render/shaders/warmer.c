#include "render/shaders/warmer.h"

#include "base/memory.h"
#include "base/ring.h"
#include "base/thread.h"
#include "platform/egl_context.h"
#include "platform/thread_priority.h"
#include "render/gl/driver.h"
#include "render/gl_resources.h"

#include <stdlib.h>

/* Mesa writes its cache from threads of the lowest priority, which get a core only when this one rests. */
static const double IDLE_S = 0.005, CACHE_WRITE_S = 0.04;

/* This is more photos than one patch can have. Should it fill, the rest are uploaded at once. */
enum { UPLOAD_QUEUE_LENGTH = 512 };

/* Starts zeroed but for its lock. */
typedef struct {
    pthread_mutex_t lock;
    VariantPrograms **at;
    int count;
} Queue;

/* Mesa 22's llvmpipe can crash when two contexts of one screen draw at once. So there the compiler never draws. The
 * primer first draws with a copy of each shader on a screen of its own, which leaves the machine code in Mesa's disk
 * cache. */
struct Warmer {
    const Library *library;
    SpareContext spare;
    bool is_primed;
    Queue to_prime, to_compile;
    Ring *to_upload; /* It holds pointers to PhotoTextures. */
    Thread primer, compiler;
};

static void queue_add(Queue *queue, VariantPrograms *programs) {
    pthread_mutex_lock(&queue->lock);
    queue->at = memory_resize(queue->at, ((size_t)queue->count + 1) * sizeof(VariantPrograms *));
    queue->at[queue->count++] = programs;
    pthread_mutex_unlock(&queue->lock);
}

static VariantPrograms *take_most_urgent(Queue *queue) {
    pthread_mutex_lock(&queue->lock);
    int best = 0;
    for (int i = 1; i < queue->count; i++)
        if (queue->at[i]->rank > queue->at[best]->rank) best = i;
    VariantPrograms *taken = queue->count > 0 ? queue->at[best] : NULL;
    if (taken)
        memmove(queue->at + best, queue->at + best + 1, (size_t)(--queue->count - best) * sizeof(VariantPrograms *));
    pthread_mutex_unlock(&queue->lock);
    return taken;
}

/* Returns NULL once the thread is to stop. */
static VariantPrograms *wait_for_work(Queue *queue, const Thread *thread) {
    while (!thread->stopping) {
        VariantPrograms *programs = take_most_urgent(queue);
        if (programs) return programs;
        thread_rest(thread, IDLE_S);
    }
    return NULL;
}

static void queue_free(Queue *queue) {
    pthread_mutex_destroy(&queue->lock);
    free(queue->at);
}

/* With `resources` NULL it only compiles, and makes no warm-up draws. */
static void warm(VariantPrograms *programs, const Library *library, GlResources *resources, const Thread *thread) {
    variant_programs_build(programs, library);
    int steps = resources && programs->ok ? variant_programs_warm_up_steps(programs) : 0;
    for (int step = 0; step < steps && !thread->stopping; step++) gl_resources_warm_up(resources, programs, step);
    glUseProgram(0);
    glFinish();
}

static void run_primer(void *context) {
    Warmer *warmer = context;
    EglContext egl;
    thread_lower_priority();
    GlResources *resources = NULL;
    if (egl_context_open(&egl) && driver_is_llvmpipe()) resources = gl_resources_create(warmer->library, &(Error){""});
    for (VariantPrograms *programs; (programs = wait_for_work(&warmer->to_prime, &warmer->primer));) {
        if (resources && !programs->is_abandoned) {
            VariantPrograms *copy = variant_programs_create(programs->scene, &programs->variant, programs->is_effect);
            copy->warms_common = programs->warms_common;
            warm(copy, warmer->library, resources, &warmer->primer);
            variant_programs_destroy(copy);
            thread_rest(&warmer->primer, CACHE_WRITE_S);
        }
        queue_add(&warmer->to_compile, programs);
    }
    gl_resources_destroy(resources);
    egl_context_close(&egl);
}

static void upload_photos(Warmer *warmer, bool has_context) {
    for (PhotoTexture *texture; ring_pop(warmer->to_upload, &texture);) {
        if (has_context) {
            photo_texture_upload(texture);
            glBindTexture(GL_TEXTURE_2D, 0);
            glFinish();
        }
        texture->is_done = true;
    }
}

static void run_compiler(void *context) {
    Warmer *warmer = context;
    thread_lower_priority();
    bool has_context = warmer->spare.make_current(true, warmer->spare.context);
    GlResources *resources =
        has_context && !warmer->is_primed ? gl_resources_create(warmer->library, &(Error){""}) : NULL;
    while (!warmer->compiler.stopping) {
        upload_photos(warmer, has_context);
        VariantPrograms *programs = take_most_urgent(&warmer->to_compile);
        if (!programs) {
            thread_rest(&warmer->compiler, IDLE_S);
            continue;
        }
        if (!has_context)
            error_set(&programs->error, "the driver gave no second OpenGL context");
        else if (!programs->is_abandoned)
            warm(programs, warmer->library, resources, &warmer->compiler);
        programs->is_done = true;
    }
    gl_resources_destroy(resources);
    warmer->spare.make_current(false, warmer->spare.context);
}

Warmer *warmer_start(const Library *library, SpareContext spare) {
    Warmer *warmer = memory_alloc(sizeof *warmer);
    *warmer = (Warmer){.library = library, .spare = spare, .is_primed = driver_is_llvmpipe()};
    warmer->to_upload = ring_create(sizeof(PhotoTexture *), UPLOAD_QUEUE_LENGTH);
    pthread_mutex_init(&warmer->to_prime.lock, NULL);
    pthread_mutex_init(&warmer->to_compile.lock, NULL);
    if (warmer->is_primed) thread_start(&warmer->primer, run_primer, warmer);
    thread_start(&warmer->compiler, run_compiler, warmer);
    return warmer;
}

void warmer_add(VariantPrograms *programs, void *context) {
    Warmer *warmer = context;
    queue_add(warmer->is_primed ? &warmer->to_prime : &warmer->to_compile, programs);
}

void warmer_add_photo(PhotoTexture *texture, void *context) {
    Warmer *warmer = context;
    if (ring_push(warmer->to_upload, &texture)) return;
    photo_texture_upload(texture);
    texture->is_done = true;
}

void warmer_stop(Warmer *warmer) {
    if (!warmer) return;
    thread_stop(&warmer->primer);
    thread_stop(&warmer->compiler);
    queue_free(&warmer->to_prime);
    queue_free(&warmer->to_compile);
    ring_destroy(warmer->to_upload);
    free(warmer);
}
