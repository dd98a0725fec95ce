#include "render/tracer/camera.h"

#include "base/maths.h"

Camera camera_from(const CameraValues *values, Size size) {
    Vector target = {{values->target[0], values->target[1], values->target[2]}};
    Vector back = vector_at_angles(values->yaw_deg, values->pitch_deg);
    /* The axes are worked out from the angles, so that they hold at the poles too, where forward × z vanishes. */
    double upright = fabs(values->pitch_deg) <= 90 ? 1 : -1;
    Vector level = vector_times(upright, vector_at_angles(values->yaw_deg + 90, 0));
    Camera camera = {
        .size = size,
        .rays = size,
        .target = target,
        .eye = vector_plus(target, values->distance, back),
        .forward = vector_times(-1, back),
        .right = level,
        .up = vector_cross(back, level),
        .distance = values->distance,
        .scale = values->distance,
        .pixel = 2 * tan(radians(values->fov_deg) / 2) / size.height,
    };
    camera_roll(&camera, radians(values->roll_deg));
    return camera;
}

/* Turns `first` towards `second`, and `second` with it. */
static void turn_axes(Vector *first, Vector *second, double angle) {
    Vector turned = vector_plus(vector_times(cos(angle), *first), sin(angle), *second);
    *second = vector_plus(vector_times(cos(angle), *second), -sin(angle), *first);
    *first = turned;
}

void camera_turn(Camera *camera, double right_deg, double up_deg) {
    turn_axes(&camera->forward, &camera->right, radians(right_deg));
    turn_axes(&camera->forward, &camera->up, radians(up_deg));
}

void camera_roll(Camera *camera, double angle) {
    turn_axes(&camera->up, &camera->right, angle);
}

Vector camera_wrapped(const Camera *camera, Vector vector) {
    for (int axis = 0; axis < 3; axis++)
        if (camera->period.at[axis] > 0) vector.at[axis] = remainder(vector.at[axis], camera->period.at[axis]);
    return vector;
}

void camera_wrap(Camera *camera, Vector period) {
    camera->period = period;
    Vector shift = vector_plus(camera_wrapped(camera, camera->eye), -1, camera->eye);
    camera->eye = vector_plus(camera->eye, 1, shift);
    camera->target = vector_plus(camera->target, 1, shift);
}

Vector camera_moved(const Camera *last, const Camera *now) {
    return camera_wrapped(now, vector_plus(now->eye, -1, last->eye));
}

void camera_resize(Camera *camera, Size size) {
    camera->pixel *= (double)camera->size.height / size.height;
    camera->size = camera->rays = size;
}

Vector camera_along_axes(const Camera *camera, Vector amounts) {
    Vector across = vector_plus(vector_times(amounts.at[0], camera->right), amounts.at[1], camera->up);
    return vector_plus(across, amounts.at[2], camera->forward);
}

Vector camera_direction(const Camera *camera, double yaw_deg, double pitch_deg) {
    Vector towards = vector_at_angles(yaw_deg, pitch_deg);
    return camera_along_axes(camera, (Vector){{towards.at[1], towards.at[2], -towards.at[0]}});
}

void camera_set_uniforms(const Camera *camera, const Draw *draw) {
    const double cell[2] = {(double)camera->size.width / camera->rays.width,
                            (double)camera->size.height / camera->rays.height};
    const double centre[2] = {camera->rays.width / 2.0 - camera->jitter[0] - camera->shift[0] / cell[0],
                              camera->rays.height / 2.0 - camera->jitter[1] - camera->shift[1] / cell[1]};
    draw_vector(draw, "u_eye", camera->eye.at, 3);
    draw_vector(draw, "u_forward", camera->forward.at, 3);
    draw_vector(draw, "u_right", camera->right.at, 3);
    draw_vector(draw, "u_up", camera->up.at, 3);
    draw_vector(draw, "u_centre", centre, 2);
    draw_vector(draw, "u_cell", (double[]){cell[0] * camera->pixel, cell[1] * camera->pixel}, 2);
}

/* The R2 sequence (Martin Roberts): steps of the reciprocals of the plastic number and its square. */
void camera_jitter(Camera *camera, unsigned index) {
    static const double STEPS[2] = {0.7548776662466927, 0.5698402909980532};
    for (int axis = 0; axis < 2; axis++) camera->jitter[axis] = fraction_of(0.5 + STEPS[axis] * index) - 0.5;
}
