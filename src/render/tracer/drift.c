#include "render/tracer/drift.h"

/* Each path starts from rest at the eye's own place. Whole numbers of turns close it after DRIFT_PERIOD_S. */
static Vector path_at(DriftPath path, double angle) {
    double inward = 0.5 - 0.5 * cos(10 * angle);
    switch (path) {
    case DRIFT_DIVE: return (Vector){{0.15 * inward * sin(3 * angle), 0.15 * inward * sin(4 * angle), 0.97 * inward}};
    case DRIFT_CIRCLE: return (Vector){{0.2 * sin(10 * angle), 0.1 * sin(20 * angle), 0.45 * inward}};
    default: return (Vector){{0.18 * sin(7 * angle), 0.13 * sin(11 * angle), 0.3 - 0.3 * cos(13 * angle)}};
    }
}

Vector drift_heading(const CameraValues *values, const Camera *camera) {
    Vector amounts = path_at((DriftPath)values->drift_path, TAU * values->drifted_s / DRIFT_PERIOD_S);
    return camera_along_axes(camera, vector_times(values->drift, amounts));
}

void drift_move(Camera *camera, const Surroundings *surroundings) {
    double along = vector_dot(surroundings->walked, camera->forward);
    double across = vector_length(vector_plus(surroundings->walked, -along, camera->forward));
    /* When the target is close to the eye, a point further off is looked at instead, or the view would swing wildly. */
    double ahead = fmax(camera->distance - along, fmax(2 * across, 0.1 * camera->distance));
    camera->target = vector_plus(camera->eye, along + ahead, camera->forward);
    camera->eye = vector_plus(camera->eye, 1, surroundings->walked);
    camera->distance = hypot(ahead, across);
    camera->forward = vector_unit(vector_plus(camera->target, -1, camera->eye));
    camera->right = vector_unit(vector_cross(camera->forward, camera->up));
    camera->up = vector_cross(camera->right, camera->forward);
}
