#include "app/window/steer.h"

#include "base/maths.h"

#include <SDL.h>

static const double DRAG_DEG_PER_HEIGHT = 180, ZOOM_PER_NOTCH = 0.93, PITCH_MAX_DEG = 89;

static const double *input_of(const Patch *patch, const char *name) {
    return scene_input(patch->assets.scenes[0], &patch->values.picture.layer, name);
}

static bool is_plane(const Patch *patch) {
    Ref centre = patch_ref(patch, "/scene/centre"), scale = patch_ref(patch, "/scene/zoom");
    return !patch->assets.scenes[0]->solid && centre.param && centre.param->parts == 2 && scale.param &&
           ref_is_scalar(scale);
}

/* Moves the view by so many halves of the window's width and height, which is the scale of lib/plane.glsl. */
static void pan(Patch *patch, double right, double up, Size window) {
    const double *span = input_of(patch, "span"), *centre = input_of(patch, "centre");
    double unit =
        (span ? *span / window.width : 1 / fmin(window.width, window.height)) / exp2(*input_of(patch, "zoom"));
    double x = centre[0] + right * window.width * unit, y = centre[1] + up * window.height * unit;
    patch_set_at(patch, "/scene/centre/x", x);
    patch_set_at(patch, "/scene/centre/y", y);
}

void steer_orbit(Patch *patch, bool is_in_flight, double right_deg, double up_deg) {
    if (is_plane(patch)) {
        pan(patch, right_deg / 40, up_deg / 40, (Size){1, 1});
        return;
    }
    const CameraValues *camera = &patch->values.picture.layer.camera;
    if (is_in_flight) {
        patch_set_at(patch, "/camera/pan", camera->pan_deg + right_deg);
        patch_set_at(patch, "/camera/tilt", clamp(camera->tilt_deg + up_deg, -PITCH_MAX_DEG, PITCH_MAX_DEG));
        return;
    }
    if (right_deg != 0) patch_set_at(patch, "/camera/yaw", camera->yaw_deg + right_deg);
    if (up_deg != 0)
        patch_set_at(patch, "/camera/pitch", clamp(camera->pitch_deg + up_deg, -PITCH_MAX_DEG, PITCH_MAX_DEG));
}

void steer_zoom(Patch *patch, double notches) {
    if (is_plane(patch))
        patch_set_at(patch, "/scene/zoom", *input_of(patch, "zoom") + notches / 4);
    else
        patch_set_at(patch, "/camera/distance",
                     patch->values.picture.layer.camera.distance * pow(ZOOM_PER_NOTCH, notches));
}

void steer_reset(Patch *patch) {
    if (is_plane(patch)) {
        patch_set_numbers(patch, patch_ref(patch, "/scene/centre"),
                          scene_input(patch->assets.scenes[0], &patch->assets.scenes[0]->defaults, "centre"));
        patch_set_at(patch, "/scene/zoom",
                     *scene_input(patch->assets.scenes[0], &patch->assets.scenes[0]->defaults, "zoom"));
    }
    const CameraValues *initial = &patch->assets.scenes[0]->defaults.camera;
    patch_set_numbers(patch, patch_ref(patch, "/camera/target"), initial->target);
    patch_set_at(patch, "/camera/distance", initial->distance);
    patch_set_at(patch, "/camera/yaw", initial->yaw_deg);
    patch_set_at(patch, "/camera/pitch", initial->pitch_deg);
    const CameraValues *camera = &patch->values.picture.layer.camera;
    if (camera->pan_deg != 0) patch_set_at(patch, "/camera/pan", 0);
    if (camera->tilt_deg != 0) patch_set_at(patch, "/camera/tilt", 0);
}

/* `right` and `down` are in heights of the window. On a flat scene, the point that was grabbed follows the pointer. */
static void drag(Patch *patch, bool is_in_flight, double right, double down, Size window) {
    if (right == 0 && down == 0) return;
    if (is_plane(patch))
        pan(patch, -2 * right * window.height / window.width, 2 * down, window);
    else
        steer_orbit(patch, is_in_flight, -right * DRAG_DEG_PER_HEIGHT, down * DRAG_DEG_PER_HEIGHT);
}

/* The point under the pointer stays still. */
static void zoom_plane(Patch *patch, double notches, Size window) {
    int x = 0, y = 0;
    SDL_GetMouseState(&x, &y);
    double right = 2.0 * x / window.width - 1, up = 1 - 2.0 * y / window.height;
    pan(patch, right, up, window);
    steer_zoom(patch, notches);
    pan(patch, -right, -up, window);
}

void steer_by_mouse(Patch *patch, bool is_in_flight, int dragged_x, int dragged_y, double notches, Size window) {
    if (foreign_mouse(patch->assets.scenes[0]->foreign)) return;
    drag(patch, is_in_flight, (double)dragged_x / window.height, (double)dragged_y / window.height, window);
    if (notches == 0) return;
    if (is_plane(patch))
        zoom_plane(patch, notches, window);
    else
        steer_zoom(patch, notches);
}

void steer_from_afar(Patch *patch, bool is_in_flight, Steering steering, Size window) {
    drag(patch, is_in_flight, steering.right, steering.down, window);
    if (steering.notches != 0) steer_zoom(patch, steering.notches);
}

/* Shadertoy's has four parts: the place of the last drag, and then that of its press, whose x is negative once the
 * button is up and whose y is negative once it has moved. The other hosts' follow the pointer all the time. */
void steer_pointer(Patch *patch, PointerEvent what, double x, double y) {
    const Scene *scene = patch->assets.scenes[0];
    const char *name = foreign_mouse(scene->foreign);
    if (!name) return;
    Ref ref = {&scene->params[scene_input_index(scene, name)], 0, WHOLE_VALUE};
    if (ref.param->parts == 4 && what == POINTER_MOVED) return;
    const double *before = input_of(patch, name);
    double place[VECTOR_MAX] = {clamp(x, 0, 1), clamp(y, 0, 1), fabs(before[2]), -fabs(before[3])};
    for (int i = 0; what == POINTER_PRESSED && i < 2; i++) place[i + 2] = place[i];
    if (what == POINTER_RELEASED) place[2] = -place[2];
    patch_set_numbers(patch, ref, place);
}
