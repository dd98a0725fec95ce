#include "app/window/flight.h"

/* These are shares of the distance to the nearest surface. A step is short enough to be safe on a reading that is two
 * frames old. */
static const double SPEED_PER_S = 1.5, LONGEST_STEP = 0.15, TARGET_AHEAD = 0.4;
/* This is a share of the eye's distance from the origin. Any nearer, and the rounding of floats would show. */
static const double CLOSEST = 1e-3;

CameraValues flight_step(const CameraValues *knobs, const CameraValues *seen, const Surroundings *surroundings,
                         FlightControls controls) {
    Camera camera = camera_from(seen, (Size){1, 1});
    double closest = CLOSEST * fmax(vector_length(camera.eye), 0.1), room = fmax(surroundings->clearance, closest);
    Vector direction = vector_unit(camera_along_axes(&camera, controls.wish));
    /* Near a wall, the eye slides along it; too near, it is eased away. */
    double nearness = clamp(2 - surroundings->clearance / closest, 0, 2);
    double inward = fmax(-vector_dot(direction, surroundings->outward), 0);
    direction = vector_plus(direction, fmin(nearness, 1) * inward + fmax(nearness - 1, 0), surroundings->outward);

    CameraValues flown = *knobs;
    flown.distance = TARGET_AHEAD * room;
    Vector moved = vector_times(room * fmin(SPEED_PER_S * controls.elapsed_s, LONGEST_STEP), direction);
    moved = vector_plus(moved, flown.distance - knobs->distance, camera.forward);
    for (int i = 0; i < 3; i++) flown.target[i] += moved.at[i];
    return flown;
}
