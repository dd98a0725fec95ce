#include "render/temporal.h"

#include "base/maths.h"

static const double KEEP_WHEN_STEADY = 0.62, KEEP_WHEN_MORPHING = 0.25;

/* Changes from one frame to the next, as shares of a fader. */
static const double MORPH = 0.004, JUMP = 0.08;

bool temporal_init(Temporal *temporal, const Library *library, Error *error) {
    *temporal = (Temporal){.frames = {{.formats = {GL_RGBA16F}}, {.formats = {GL_RGBA16F}}}};
    temporal->program = program_create_bundled(library, "post/temporal.frag", error);
    return temporal->program != 0;
}

void temporal_free(Temporal *temporal) {
    glDeleteProgram(temporal->program);
    for (int i = 0; i < 2; i++) target_free(&temporal->frames[i]);
}

void temporal_forget(Temporal *temporal) {
    temporal->scene = NULL;
}

static double largest_change(const Scene *scene, const LayerValues *before, const LayerValues *now) {
    if (before->look.palette != now->look.palette || before->look.colouring != now->look.colouring) return 1;
    double largest = fabs(now->look.cut - before->look.cut) +
                     fabs(now->look.cut_yaw_deg - before->look.cut_yaw_deg) / 360 +
                     fabs(now->look.cut_pitch_deg - before->look.cut_pitch_deg) / 360;
    for (int i = 0; i < scene->input_count; i++) {
        Range fader = param_fader(&scene->params[i]);
        for (int part = 0; part < VECTOR_MAX && fader.high > fader.low; part++) {
            double change = fabs(now->inputs[i][part] - before->inputs[i][part]) / (fader.high - fader.low);
            largest = fmax(largest, param_limits(&scene->params[i]).wraps ? fmin(change, fabs(1 - change)) : change);
        }
    }
    return largest;
}

static bool camera_jumped(const Camera *before, const Camera *now) {
    double moved = vector_length(vector_plus(now->eye, -1, before->eye));
    return moved > 0.2 * now->distance || vector_dot(now->forward, before->forward) < 0.98;
}

static double share_to_keep(const Temporal *temporal, const Scene *scene, const LayerValues *layer,
                            const Camera *camera) {
    if (scene != temporal->scene || camera_jumped(&temporal->camera, camera)) return 0;
    double change = largest_change(scene, &temporal->layer, layer);
    if (change > JUMP) return 0;
    double wanted = lerp(KEEP_WHEN_STEADY, KEEP_WHEN_MORPHING, fmin(change / MORPH, 1));
    return fmin(wanted, 1 / (2 - temporal->keep)); /* a plain mean while the past is still short */
}

void temporal_begin(Temporal *temporal, const Scene *scene, const LayerValues *layer, Camera *camera) {
    temporal->keep = share_to_keep(temporal, scene, layer, camera);
    temporal->scene = scene;
    temporal->layer = *layer;
    /* With little of the past to average against, a full shift would show as a tremble. */
    camera_jitter(camera, ++temporal->count / 2, temporal->keep);
    camera->field = 1 + (int)(temporal->count % 2);
}

static void set_last_view(const Camera *last, const Camera *now, const Draw *draw) {
    float view[3][3];
    for (int i = 0; i < 3; i++) {
        view[i][0] = (float)(last->right.at[i] / (last->pixel * last->size.width) + 0.5 * last->forward.at[i]);
        view[i][1] = (float)(last->up.at[i] / (last->pixel * last->size.height) + 0.5 * last->forward.at[i]);
        view[i][2] = (float)last->forward.at[i];
    }
    draw_vector(draw, "u_eye_moved", vector_plus(now->eye, -1, last->eye).at, 3);
    glUniformMatrix3fv(glGetUniformLocation(draw->program, "u_last_view"), 1, GL_FALSE, &view[0][0]);
}

GLuint temporal_blend(Temporal *temporal, const Camera *camera, GLuint traced) {
    Target *next = &temporal->frames[temporal->count % 2];
    const Target *last = &temporal->frames[1 - temporal->count % 2];
    Camera centred = *camera;
    camera_jitter(&centred, 0, 0);
    target_bind(next, camera->size, 0);
    Draw draw = draw_begin(temporal->program);
    camera_set_uniforms(&centred, &draw);
    set_last_view(temporal->keep > 0 ? &temporal->camera : &centred, &centred, &draw);
    /* Where the shape moves, pixels that lagged much more than their neighbours would show the checkerboard. */
    draw_vector(&draw, "u_keep", (double[]){temporal->keep, temporal->keep * (1 + 0.8 * temporal->keep)}, 2);
    draw_texture(&draw, "u_current", traced);
    draw_texture(&draw, "u_history", temporal->keep > 0 ? last->textures[0] : traced);
    draw_triangle();
    temporal->camera = centred;
    return next->textures[0];
}
