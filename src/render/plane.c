#include "render/plane.h"

#include "render/look.h"

/* ISF's TIME is a float, so it starts again every hour; at that size it still resolves a quarter of a millisecond. */
static const double ISF_TIME_WRAP_S = 3600;
enum { BAND_PIXELS = 1 << 20 };

bool plane_draw(const Draw *draw, const Frame *frame, const LayerValues *layer, Size size, int sample) {
    Camera camera = camera_from(&layer->camera, size);
    camera_jitter(&camera, (unsigned)sample);
    look_set_uniforms(&layer->look, &camera, draw);
    draw_vector(draw, "u_jitter", camera.jitter, 2);
    draw_int(draw, "u_inspecting", (View)layer->look.view != VIEW_LIT);
    draw_vector(draw, "RENDERSIZE", (double[]){size.width, size.height}, 2);
    draw_float(draw, "TIME", fmod(frame->time_s, ISF_TIME_WRAP_S));
    draw_float(draw, "TIMEDELTA", frame->interval_s);
    draw_int(draw, "FRAMEINDEX", (int)(frame->index % INT32_MAX));

    /* A file is drawn in bands, so that no single draw runs long. */
    int rows = frame->moments > 0 ? BAND_PIXELS / size.width : size.height;
    glEnable(GL_SCISSOR_TEST);
    for (int y = 0; y < size.height; y += rows) {
        glScissor(0, y, size.width, rows);
        draw_triangle_mixed(1.0 / (sample + 1));
        if (frame->moments > 0) glFlush();
    }
    glDisable(GL_SCISSOR_TEST);
    return draw_uses(draw, "u_jitter");
}
