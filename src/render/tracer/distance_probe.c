#include "render/tracer/distance_probe.h"

/* As in tracer/distance_probe.frag. Distance estimates have small jumps, which the mean of many walks smooths away. */
enum { WALKERS = 63, TEXELS = WALKERS + 1 };

void distance_probe_forget(DistanceProbe *probe) {
    if (probe->pending) glDeleteSync(probe->pending);
    probe->pending = NULL;
    probe->scene_version = 0;
}

void distance_probe_free(DistanceProbe *probe) {
    distance_probe_forget(probe);
    target_free(&probe->target);
    glDeleteBuffers(1, &probe->buffer);
}

static void ask(DistanceProbe *probe, const Trace *trace, Vector heading) {
    probe->target.formats[0] = GL_RGBA32F;
    target_bind(&probe->target, (Size){TEXELS, 1}, 0);
    Draw draw = trace_begin(trace, PASS_PROBE);
    draw_vector(&draw, "u_heading", heading.at, 3);
    draw_triangle();
    glReadPixels(0, 0, TEXELS, 1, GL_RGBA, GL_FLOAT, NULL);
    probe->pending = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
}

static Vector vector_of(const float *texel) {
    Vector vector = {{texel[0], texel[1], texel[2]}};
    return isfinite(vector_length(vector)) ? vector : (Vector){0};
}

static void take_answer(DistanceProbe *probe) {
    float texels[TEXELS][4] = {{0}};
    glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 0, sizeof texels, texels);
    probe->found = (Surroundings){clamp(fmax(texels[WALKERS][3], 0), 0, 1e6), vector_of(texels[WALKERS])};
    for (int i = 0; i < WALKERS; i++)
        probe->found.walked = vector_plus(probe->found.walked, 1.0 / WALKERS, vector_of(texels[i]));
    glDeleteSync(probe->pending);
    probe->pending = NULL;
}

void distance_probe_run(DistanceProbe *probe, const Trace *trace, Vector heading, bool waits) {
    bool is_new = probe->buffer == 0;
    if (is_new) glGenBuffers(1, &probe->buffer);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, probe->buffer);
    if (is_new) glBufferData(GL_PIXEL_PACK_BUFFER, TEXELS * sizeof(float[4]), NULL, GL_STREAM_READ);

    waits |= probe->scene_version != asset_version(trace->programs->scene);
    if (waits) distance_probe_forget(probe);
    if (probe->pending && glClientWaitSync(probe->pending, 0, 0) != GL_TIMEOUT_EXPIRED) take_answer(probe);
    if (!probe->pending) ask(probe, trace, heading);
    if (waits) take_answer(probe);
    probe->scene_version = asset_version(trace->programs->scene);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
}
