#include "render/camera.h"

#include "base/maths.h"

Camera camera_from(const CameraValues *values, Size size) {
    double yaw = radians(values->yaw_deg), pitch = radians(values->pitch_deg), roll = radians(values->roll_deg);
    const double back[3] = {cos(pitch) * cos(yaw), cos(pitch) * sin(yaw), sin(pitch)};
    /* Written from the angles, so that they hold at the poles too, where forward × z vanishes. */
    double upright = fabs(values->pitch_deg) <= 90 ? 1 : -1;
    const double level[3] = {-sin(yaw), cos(yaw), 0};
    const double raised[3] = {-sin(pitch) * cos(yaw), -sin(pitch) * sin(yaw), cos(pitch)};
    Camera camera = {
        .size = size, .distance = values->distance, .pixel = 2 * tan(radians(values->fov_deg) / 2) / size.height};
    for (int i = 0; i < 3; i++) {
        camera.target[i] = values->target[i];
        camera.eye[i] = values->target[i] + values->distance * back[i];
        camera.forward[i] = -back[i];
        camera.right[i] = upright * (level[i] * cos(roll) - raised[i] * sin(roll));
        camera.up[i] = upright * (raised[i] * cos(roll) + level[i] * sin(roll));
    }
    return camera;
}

Size camera_traced_size(const Camera *camera) {
    return (Size){camera->size.width, camera->field ? (camera->size.height + 1) / 2 : camera->size.height};
}

void camera_direction(const Camera *camera, double yaw_deg, double pitch_deg, double direction[3]) {
    double yaw = radians(yaw_deg), pitch = radians(pitch_deg);
    for (int i = 0; i < 3; i++)
        direction[i] =
            cos(pitch) * (sin(yaw) * camera->right[i] - cos(yaw) * camera->forward[i]) + sin(pitch) * camera->up[i];
}

void camera_set_uniforms(const Camera *camera, const Draw *draw) {
    double centre[2] = {camera->size.width / 2.0 - camera->jitter[0], camera->size.height / 2.0 - camera->jitter[1]};
    draw_vector(draw, "u_eye", camera->eye, 3);
    draw_vector(draw, "u_forward", camera->forward, 3);
    draw_vector(draw, "u_right", camera->right, 3);
    draw_vector(draw, "u_up", camera->up, 3);
    draw_vector(draw, "u_centre", centre, 2);
    draw_float(draw, "u_pixel", camera->pixel);
    draw_int(draw, "u_field", camera->field);
}

/* The R2 sequence (Martin Roberts): steps of the reciprocals of the plastic number and its square. */
void camera_jitter(Camera *camera, unsigned index, double width) {
    static const double STEPS[2] = {0.7548776662466927, 0.5698402909980532};
    for (int axis = 0; axis < 2; axis++) camera->jitter[axis] = width * (fraction_of(0.5 + STEPS[axis] * index) - 0.5);
}
