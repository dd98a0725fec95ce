#include "render/warmer.h"

#include "base/memory.h"
#include "base/thread.h"
#include "render/driver.h"
#include "render/headless.h"
#include "render/studio.h"

#include <stdlib.h>

/* Mesa writes its cache from threads of the lowest priority, which get a core only when this one rests. */
static const double IDLE_S = 0.005, CACHE_WRITE_S = 0.04;

/* Starts zeroed but for its lock. */
typedef struct {
    pthread_mutex_t lock;
    Compiled **at;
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
    Thread primer, compiler;
};

static void queue_add(Queue *queue, Compiled *compiled) {
    pthread_mutex_lock(&queue->lock);
    queue->at = memory_resize(queue->at, ((size_t)queue->count + 1) * sizeof(Compiled *));
    queue->at[queue->count++] = compiled;
    pthread_mutex_unlock(&queue->lock);
}

static Compiled *take_most_urgent(Queue *queue) {
    pthread_mutex_lock(&queue->lock);
    int best = 0;
    for (int i = 1; i < queue->count; i++)
        if (queue->at[i]->rank > queue->at[best]->rank) best = i;
    Compiled *taken = queue->count > 0 ? queue->at[best] : NULL;
    if (taken) memmove(queue->at + best, queue->at + best + 1, (size_t)(--queue->count - best) * sizeof(Compiled *));
    pthread_mutex_unlock(&queue->lock);
    return taken;
}

/* NULL once the thread is to stop. */
static Compiled *wait_for_work(Queue *queue, const Thread *thread) {
    Compiled *compiled = NULL;
    while (!thread->stopping && !(compiled = take_most_urgent(queue))) thread_rest(thread, IDLE_S);
    return compiled;
}

static void queue_free(Queue *queue) {
    pthread_mutex_destroy(&queue->lock);
    free(queue->at);
}

/* With no studio it only compiles. */
static void warm(Compiled *compiled, const Library *library, Studio *studio, const Thread *thread) {
    compiled_build(compiled, library);
    int steps = studio && compiled->ok ? compiled_rehearsals_needed(compiled) : 0;
    for (int step = 0; step < steps && !thread->stopping; step++) studio_rehearse(studio, compiled, step);
    glUseProgram(0);
    glFinish();
}

static void run_primer(void *context) {
    Warmer *warmer = context;
    Headless headless;
    Error unused;
    thread_lower_priority();
    Studio *studio =
        headless_open(&headless, &unused) && driver_is_llvmpipe() ? studio_create(warmer->library, &unused) : NULL;
    for (Compiled *compiled; (compiled = wait_for_work(&warmer->to_prime, &warmer->primer));) {
        if (studio) {
            Compiled *copy = compiled_create(compiled->scene, &compiled->form, compiled->is_effect);
            warm(copy, warmer->library, studio, &warmer->primer);
            compiled_destroy(copy);
            thread_rest(&warmer->primer, CACHE_WRITE_S);
        }
        queue_add(&warmer->to_compile, compiled);
    }
    studio_destroy(studio);
    headless_close(&headless);
}

static void run_compiler(void *context) {
    Warmer *warmer = context;
    thread_lower_priority();
    bool has_context = warmer->spare.make_current(true, warmer->spare.context);
    Studio *studio = has_context && !warmer->is_primed ? studio_create(warmer->library, &(Error){""}) : NULL;
    for (Compiled *compiled; (compiled = wait_for_work(&warmer->to_compile, &warmer->compiler));) {
        if (has_context)
            warm(compiled, warmer->library, studio, &warmer->compiler);
        else
            error_set(&compiled->error, "the driver gave no second OpenGL context");
        compiled->is_done = true;
    }
    studio_destroy(studio);
    warmer->spare.make_current(false, warmer->spare.context);
}

Warmer *warmer_start(const Library *library, SpareContext spare) {
    Warmer *warmer = memory_alloc(sizeof *warmer);
    *warmer = (Warmer){library, spare, driver_is_llvmpipe()};
    pthread_mutex_init(&warmer->to_prime.lock, NULL);
    pthread_mutex_init(&warmer->to_compile.lock, NULL);
    if (warmer->is_primed) thread_start(&warmer->primer, run_primer, warmer);
    thread_start(&warmer->compiler, run_compiler, warmer);
    return warmer;
}

void warmer_add(Compiled *compiled, void *context) {
    Warmer *warmer = context;
    queue_add(warmer->is_primed ? &warmer->to_prime : &warmer->to_compile, compiled);
}

void warmer_stop(Warmer *warmer) {
    if (!warmer) return;
    thread_stop(&warmer->primer);
    thread_stop(&warmer->compiler);
    queue_free(&warmer->to_prime);
    queue_free(&warmer->to_compile);
    free(warmer);
}
