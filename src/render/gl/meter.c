#include "render/gl/meter.h"

#include "base/memory.h"
#include "render/gl/program.h"

#include <stdlib.h>
#include <string.h>

static Reading *reading_of(Meter *meter, const char *pass) {
    int index = 0;
    while (index < meter->count && strcmp(meter->readings[index].name, pass) != 0) index++;
    if (index == meter->count) meter->readings[meter->count++].name = pass;
    return &meter->readings[index];
}

void meter_begin(Meter *meter) {
    if (!meter || meter->counting) return;
    glFinish();
    glGenQueries(1, &meter->query);
    glBeginQuery(GL_TIME_ELAPSED, meter->query);
}

void meter_end(Meter *meter, const char *pass) {
    if (!meter || meter->counting) return;
    glEndQuery(GL_TIME_ELAPSED);
    GLuint64 nanoseconds = 0;
    glGetQueryObjectui64v(meter->query, GL_QUERY_RESULT, &nanoseconds);
    glDeleteQueries(1, &meter->query);
    reading_of(meter, pass)->seconds += 1e-9 * (double)nanoseconds;
}

/* Each pixel writes its count to a fourth layer, which is attached for this one draw. */
static double count_evaluations(const Target *target) {
    size_t pixels = (size_t)target->size.width * (size_t)target->size.height;
    float *counts = memory_alloc(pixels * sizeof *counts);
    GLint in_use = 0;
    glGetIntegerv(GL_TEXTURE_BINDING_2D, &in_use);
    GLuint texture = texture_create();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R32F, target->size.width, target->size.height, 0, GL_RED, GL_FLOAT, counts);
    glBindTexture(GL_TEXTURE_2D, (GLuint)in_use);
    const GLenum layers[] = {GL_COLOR_ATTACHMENT0, target->formats[1] ? GL_COLOR_ATTACHMENT1 : GL_NONE,
                             target->formats[2] ? GL_COLOR_ATTACHMENT2 : GL_NONE, GL_COLOR_ATTACHMENT3};
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT3, GL_TEXTURE_2D, texture, 0);
    glDrawBuffers(TARGET_LAYERS_MAX + 1, layers);
    draw_triangle();
    glDrawBuffers(TARGET_LAYERS_MAX, layers);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT3, GL_TEXTURE_2D, 0, 0);
    glBindTexture(GL_TEXTURE_2D, texture);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RED, GL_FLOAT, counts);
    glDeleteTextures(1, &texture);
    double total = 0;
    for (size_t i = 0; i < pixels; i++) total += counts[i];
    free(counts);
    return total;
}

void meter_draw(Meter *meter, const char *pass, const Target *target) {
    if (meter && meter->counting) {
        reading_of(meter, pass)->evaluations += count_evaluations(target);
        return;
    }
    meter_begin(meter);
    draw_triangle();
    meter_end(meter, pass);
}
