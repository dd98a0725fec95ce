#include "render/tracer/flight_path.h"

static const Vector UP = {{0, 0, 1}};
/* These are shares of a bounded solid's size. */
static const double BOUNDED_SCALE = 0.34, SKIM_CLEARANCE = 0.025, RING_RADIUS = 0.36, RING_OFFSET = 0.62;
static const double TUNNEL_RADIUS = 0.2; /* of the flight's scale */
enum { SKIM_LAPS = 7, RING_LAPS = 11 };

/* Whole numbers of turns close after one period. */
static double wave(double along_s, int turns) {
    return sin(TAU * turns * along_s / FLIGHT_PERIOD_S);
}

/* From -1 to 1, and slow to repeat. */
static double meander(double along_s, int turns) {
    return 0.65 * wave(along_s, turns) + 0.35 * wave(along_s, 2 * turns + 3);
}

/* The header gives places in periods along each axis that repeats. */
static Vector in_world(const FlightPath *path, Vector point) {
    for (int axis = 0; axis < 3; axis++) point.at[axis] *= path->period.at[axis] > 0 ? path->period.at[axis] : 1;
    return point;
}

static Vector line_point(const FlightPath *path, int64_t index) {
    const Endless *endless = path->endless;
    if (endless->point_count == 0) return vector_plus(path->start, (double)index, path->lap);
    int count = endless->point_count - 1;
    double laps = floor((double)index / count);
    Vector lap = vector_plus(endless->points[count], -1, endless->points[0]);
    return in_world(path, vector_plus(endless->points[index - (int64_t)laps * count], laps, lap));
}

/* A cubic B-spline, whose curvature is continuous, so that the banking is too. */
static Vector line_at(const FlightPath *path, double along_s) {
    const Endless *endless = path->endless;
    double laps = fmax(round(FLIGHT_PERIOD_S / endless->seconds), 1);
    double place = along_s / FLIGHT_PERIOD_S * laps * fmax(endless->point_count - 1, 1);
    double t = fraction_of(place), rest = 1 - t;
    const double weights[4] = {rest * rest * rest, 4 + t * t * (3 * t - 6), 4 + rest * rest * (3 * rest - 6),
                               t * t * t};
    Vector sum = {0};
    for (int i = 0; i < 4; i++) sum = vector_plus(sum, weights[i] / 6, line_point(path, (int64_t)floor(place) + i - 1));
    return sum;
}

static Vector line_heading(const FlightPath *path, double along_s) {
    return vector_unit(vector_plus(line_at(path, along_s + 0.05), -1, line_at(path, along_s - 0.05)));
}

/* A flight straight up or down has no level of its own, and takes x for its up. */
static Vector upright_for(Vector heading) {
    return fabs(heading.at[2]) > 0.999 ? (Vector){{1, 0, 0}} : UP;
}

/* At right angles to the heading: to the right at an angle of 0, and up at a quarter turn. */
static Vector round_heading(Vector heading, double angle) {
    Vector right = vector_unit(vector_cross(heading, upright_for(heading)));
    return vector_plus(vector_times(cos(angle), right), sin(angle), vector_cross(right, heading));
}

static PathPoint corridor_at(const FlightPath *path, double along_s) {
    double sway = path->endless->sway, angle = TAU * 19 * along_s / FLIGHT_PERIOD_S + 1.2 * meander(along_s, 13);
    Vector heading = line_heading(path, along_s), outward = round_heading(heading, angle);
    return (PathPoint){.base = vector_plus(line_at(path, along_s), sway, outward),
                       .rise = vector_times(-1, outward),
                       .most_rise = sway,
                       .wanted_rise = sway * (0.35 + 0.35 * cos(TAU * 11 * along_s / FLIGHT_PERIOD_S)),
                       .upright = upright_for(heading)};
}

static PathPoint landscape_at(const FlightPath *path, double along_s) {
    Vector right = round_heading(line_heading(path, along_s), 0);
    return (PathPoint){.base = vector_plus(line_at(path, along_s), path->endless->sway * meander(along_s, 8), right),
                       .rise = UP,
                       .most_rise = ENDLESS_RISE,
                       .upright = UP};
}

static PathPoint skim_at(const FlightPath *path, double along_s) {
    Vector outward = vector_at_angles(360 * SKIM_LAPS * along_s / FLIGHT_PERIOD_S, 12 + 48 * meander(along_s, 5));
    return (PathPoint){
        .base = vector_times(path->scale, outward), .rise = outward, .most_rise = ENDLESS_RISE, .upright = outward};
}

static PathPoint tunnel_at(const FlightPath *path, double along_s) {
    const Tunnel *tunnel = &path->tunnel;
    Vector middle, heading = tunnel->axis, upright = upright_for(heading);
    if (path->endless) {
        double laps = fmax(round(FLIGHT_PERIOD_S / path->endless->seconds), 1);
        middle = vector_plus(tunnel->centre, laps * along_s / FLIGHT_PERIOD_S, path->lap);
    } else {
        Vector outward = round_heading(tunnel->axis, -TAU * RING_LAPS * along_s / FLIGHT_PERIOD_S);
        middle = vector_plus(tunnel->centre, tunnel->ring_radius, outward);
        heading = vector_cross(tunnel->axis, outward);
        upright = tunnel->axis;
    }
    Vector aside = vector_times(meander(along_s, 17), vector_unit(vector_cross(heading, upright)));
    aside = vector_plus(aside, 0.6 * meander(along_s, 12), upright);
    return (PathPoint){.base = vector_plus(middle, 0.35 * tunnel->radius, aside), .upright = upright};
}

PathPoint flight_path_at(const FlightPath *path, double along_s) {
    switch (path->kind) {
    case PATH_CORRIDOR: return corridor_at(path, along_s);
    case PATH_LANDSCAPE: return landscape_at(path, along_s);
    case PATH_SKIM: return skim_at(path, along_s);
    default: return tunnel_at(path, along_s);
    }
}

/* With no PATH, the line runs from the scene's own eye along the first axis that repeats. */
static void set_line(FlightPath *path, const Scene *scene) {
    const Endless *endless = path->endless;
    int axis = path->period.at[0] > 0 ? 0 : path->period.at[1] > 0 ? 1 : 2;
    path->start = camera_from(&scene->defaults.camera, (Size){1, 1}).eye;
    path->lap.at[axis] = path->period.at[axis];
    if (endless->point_count == 0) return;
    path->start = line_point(path, 0);
    Vector lap = vector_plus(line_point(path, endless->point_count - 1), -1, path->start);
    if (vector_length(lap) > 0) path->lap = lap;
}

static FlightPath endless_path(const Scene *scene, const LayerValues *layer) {
    const Endless *endless = &scene->endless;
    FlightPath path = {.kind = endless->is_landscape ? PATH_LANDSCAPE : PATH_CORRIDOR,
                       .endless = endless,
                       .period = scene_period(scene, layer->inputs),
                       .scale = layer->camera.distance,
                       .clearance = endless->clearance * layer->camera.clearance};
    set_line(&path, scene);
    path.tunnel = (Tunnel){.centre = path.start, .axis = vector_unit(path.lap)};
    return path;
}

/* The ring is tilted and off centre, so that it passes near the middle, out through the surface, and in again. */
static FlightPath bounded_path(const CameraValues *camera, double size) {
    return (FlightPath){.kind = PATH_SKIM,
                        .scale = BOUNDED_SCALE * size,
                        .clearance = SKIM_CLEARANCE * size * camera->clearance,
                        .tunnel = {.centre = vector_times(RING_OFFSET * size, vector_at_angles(20, 12)),
                                   .axis = vector_at_angles(215, 74),
                                   .ring_radius = RING_RADIUS * size}};
}

FlightPath flight_path_make(const Scene *scene, const LayerValues *layer, const Variant *variant, double size) {
    FlightPath path = variant->is_endless ? endless_path(scene, layer) : bounded_path(&layer->camera, size);
    if (variant->has_tunnel) path.kind = PATH_TUNNEL;
    path.tunnel.radius = TUNNEL_RADIUS * path.scale * layer->camera.clearance;
    return path;
}
