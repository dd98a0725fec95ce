#include "render/scout.h"

/* As in tracer/scout.frag. Distance estimates have small jumps, which the mean of many walks smooths away. */
enum { WALKERS = 63, TEXELS = WALKERS + 1 };

void scout_forget(Scout *scout) {
    if (scout->pending) glDeleteSync(scout->pending);
    scout->pending = NULL;
    scout->scene = NULL;
}

void scout_free(Scout *scout) {
    scout_forget(scout);
    target_free(&scout->target);
    glDeleteBuffers(1, &scout->buffer);
}

static void ask(Scout *scout, const Trace *trace, Vector heading) {
    scout->target.formats[0] = GL_RGBA32F;
    target_bind(&scout->target, (Size){TEXELS, 1}, 0);
    Draw draw = trace_begin(trace, PASS_SCOUT);
    draw_vector(&draw, "u_heading", heading.at, 3);
    draw_triangle();
    glReadPixels(0, 0, TEXELS, 1, GL_RGBA, GL_FLOAT, NULL);
    scout->pending = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
}

static Vector vector_of(const float *texel) {
    Vector vector = {{texel[0], texel[1], texel[2]}};
    return isfinite(vector_length(vector)) ? vector : (Vector){0};
}

static void take_answer(Scout *scout) {
    float texels[TEXELS][4] = {{0}};
    glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof texels, texels);
    scout->found = (Surroundings){clamp(fmax(texels[WALKERS][3], 0), 0, 1e6), vector_of(texels[WALKERS])};
    for (int i = 0; i < WALKERS; i++)
        scout->found.walked = vector_plus(scout->found.walked, 1.0 / WALKERS, vector_of(texels[i]));
    glDeleteSync(scout->pending);
    scout->pending = NULL;
}

void scout_run(Scout *scout, const Trace *trace, Vector heading, bool waits) {
    bool is_new = scout->buffer == 0;
    if (is_new) glGenBuffers(1, &scout->buffer);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, scout->buffer);
    if (is_new) glBufferData(GL_PIXEL_PACK_BUFFER, TEXELS * sizeof(float[4]), NULL, GL_STREAM_READ);

    waits |= scout->scene != trace->compiled->scene;
    if (waits) scout_forget(scout);
    if (scout->pending && glClientWaitSync(scout->pending, 0, 0) != GL_TIMEOUT_EXPIRED) take_answer(scout);
    if (!scout->pending) ask(scout, trace, heading);
    if (waits) take_answer(scout);
    scout->scene = trace->compiled->scene;
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
}
