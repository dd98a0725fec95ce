#include "render/warmer.h"

#include "base/memory.h"
#include "base/thread.h"
#include "render/driver.h"
#include "render/studio.h"

#include <stdlib.h>

/* Mesa writes its cache from threads of the lowest priority, which get a core only when this one rests. */
static const double IDLE_S = 0.005, CACHE_WRITE_S = 0.04;

struct Warmer {
    const Library *library;
    SpareContext spare;
    pthread_mutex_t lock; /* of the queue */
    Compiled **queue;
    int count;
    Thread thread;
};

void warmer_add(Compiled *compiled, void *context) {
    Warmer *warmer = context;
    pthread_mutex_lock(&warmer->lock);
    warmer->queue = memory_resize(warmer->queue, ((size_t)warmer->count + 1) * sizeof(Compiled *));
    warmer->queue[warmer->count++] = compiled;
    pthread_mutex_unlock(&warmer->lock);
}

static Compiled *take_most_urgent(Warmer *warmer) {
    pthread_mutex_lock(&warmer->lock);
    int best = 0;
    for (int i = 1; i < warmer->count; i++)
        if (warmer->queue[i]->rank > warmer->queue[best]->rank) best = i;
    Compiled *taken = warmer->count > 0 ? warmer->queue[best] : NULL;
    if (taken)
        memmove(warmer->queue + best, warmer->queue + best + 1, (size_t)(--warmer->count - best) * sizeof(Compiled *));
    pthread_mutex_unlock(&warmer->lock);
    return taken;
}

/* llvmpipe makes its machine code for each context, but keeps it in Mesa's disk cache, so the first draw here makes the
 * first in the show's context cheap. */
static void warm(const Warmer *warmer, Studio *studio, Compiled *compiled) {
    compiled_build(compiled, warmer->library);
    for (int step = 0; compiled->ok && step < compiled_rehearsals_needed(compiled) && !warmer->thread.stopping; step++)
        studio_rehearse(studio, compiled, step);
    glUseProgram(0);
    glFinish();
    if (driver_is_llvmpipe()) thread_rest(&warmer->thread, CACHE_WRITE_S);
}

static void run(void *context) {
    Warmer *warmer = context;
    Error error = {"the driver gave no second OpenGL context"};
    thread_lower_priority();
    Studio *studio =
        warmer->spare.make_current(true, warmer->spare.context) ? studio_create(warmer->library, &error) : NULL;
    for (double rest_s = 0; thread_rest(&warmer->thread, rest_s);) {
        Compiled *compiled = take_most_urgent(warmer);
        rest_s = compiled ? 0 : IDLE_S;
        if (!compiled) continue;
        if (studio)
            warm(warmer, studio, compiled);
        else
            compiled->error = error;
        compiled->is_done = true;
    }
    studio_destroy(studio);
    warmer->spare.make_current(false, warmer->spare.context);
}

Warmer *warmer_start(const Library *library, SpareContext spare) {
    Warmer *warmer = memory_alloc(sizeof *warmer);
    warmer->library = library;
    warmer->spare = spare;
    pthread_mutex_init(&warmer->lock, NULL);
    thread_start(&warmer->thread, run, warmer);
    return warmer;
}

void warmer_stop(Warmer *warmer) {
    if (!warmer) return;
    thread_stop(&warmer->thread);
    pthread_mutex_destroy(&warmer->lock);
    free(warmer->queue);
    free(warmer);
}
