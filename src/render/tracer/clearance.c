#include "render/tracer/clearance.h"

void clearance_probe_free(ClearanceProbe *probe) {
    target_free(&probe->lines);
    target_free(&probe->answers);
}

static void upload(ClearanceProbe *probe, const Camera *camera, const ClearanceLine *lines) {
    float texels[2][CLEARANCE_LINES][4];
    for (int i = 0; i < CLEARANCE_LINES; i++) {
        Vector base = camera_wrapped(camera, lines[i].base);
        for (int axis = 0; axis < 3; axis++) {
            texels[0][i][axis] = (float)base.at[axis];
            texels[1][i][axis] = (float)lines[i].up.at[axis];
        }
        texels[0][i][3] = (float)lines[i].top;
        texels[1][i][3] = (float)lines[i].clearance;
    }
    probe->lines.formats[0] = GL_RGBA32F;
    target_bind(&probe->lines, (Size){CLEARANCE_LINES, 2}, 0);
    glBindTexture(GL_TEXTURE_2D, probe->lines.textures[0]);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, CLEARANCE_LINES, 2, GL_RGBA, GL_FLOAT, texels);
}

void clearance_probe_run(ClearanceProbe *probe, const Trace *trace, ClearanceLine lines[CLEARANCE_LINES]) {
    upload(probe, &trace->camera, lines);
    probe->answers.formats[0] = GL_RGBA32F;
    target_bind(&probe->answers, (Size){CLEARANCE_LINES, 1}, 0);
    Draw draw = trace_begin(trace, PASS_CLEARANCE);
    draw_texture(&draw, "u_lines", probe->lines.textures[0]);
    draw_triangle();
    float texels[CLEARANCE_LINES][4] = {{0}};
    glReadPixels(0, 0, CLEARANCE_LINES, 1, GL_RGBA, GL_FLOAT, texels);
    for (int i = 0; i < CLEARANCE_LINES; i++) {
        /* A user's formula may give no number at all. */
        lines[i].lowest = isfinite(texels[i][0]) ? texels[i][0] : 0;
        lines[i].free_at_top = isfinite(texels[i][1]) ? texels[i][1] : 0;
    }
}
