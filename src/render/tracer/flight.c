#include "render/tracer/flight.h"

#include "render/tracer/flight_path.h"

/* The solid is probed at stations that are fixed on the path, so that the heights do not change as the camera passes.
 * The last line is the camera's own. */
static const double STATION_S = 0.1;
enum { STATIONS = CLEARANCE_LINES - 1, OWN_LINE = STATIONS };
/* The camera starts to climb this many stations before the height is needed, and takes as many again. */
enum { CLIMB_STATIONS = 16 };
/* It looks this far along the path. */
static const double LOOK_S = 1.4;
/* A ring always bends to the left, and most of it can be seen by looking into the bend. */
static const double RING_PAN_DEG = 16;
static const double BANK_PER_TURN = 1.1, STEEPEST_BANK = 0.5;
/* Nearer than this share of the clearance, the line itself counts as blocked. */
static const double BLOCKED = 0.05;

typedef struct {
    FlightPath path;
    double first_s;
    double rises[STATIONS]; /* Each is the most that any station near it needs. */
} Course;

static ClearanceLine line_at(const FlightPath *path, double along_s, double clearance) {
    PathPoint point = flight_path_at(path, along_s);
    return (ClearanceLine){.base = point.base, .up = point.rise, .top = point.most_rise, .clearance = clearance};
}

static double rise_needed(const ClearanceLine *line) {
    return fmin(line->lowest, line->top);
}

/* Returns the camera's own line, which is probed with half the clearance as a last guard. */
static ClearanceLine survey(Course *course, const Trace *trace, ClearanceProbe *probe, double along_s) {
    const FlightPath *path = &course->path;
    ClearanceLine lines[CLEARANCE_LINES];
    course->first_s = STATION_S * (floor(along_s / STATION_S) - STATIONS / 2.0 + 1);
    for (int i = 0; i < STATIONS; i++) lines[i] = line_at(path, course->first_s + STATION_S * i, path->clearance);
    lines[OWN_LINE] = line_at(path, along_s, path->clearance / 2);
    clearance_probe_run(probe, trace, lines);
    for (int i = 0; i < STATIONS; i++) {
        course->rises[i] = flight_path_at(path, course->first_s + STATION_S * i).wanted_rise;
        for (int near = i > CLIMB_STATIONS ? i - CLIMB_STATIONS : 0; near <= i + CLIMB_STATIONS && near < STATIONS;
             near++)
            course->rises[i] = fmax(course->rises[i], rise_needed(&lines[near]));
    }
    return lines[OWN_LINE];
}

/* A mean of heights, each of which is enough here, is enough too. The Hann window's weights always add up to 1. */
static double rise_at(const Course *course, double along_s) {
    double place = (along_s - course->first_s) / STATION_S, rise = 0;
    for (int i = 0; i < STATIONS; i++)
        if (fabs(i - place) < CLIMB_STATIONS)
            rise += course->rises[i] * (1 + cos(PI * (i - place) / CLIMB_STATIONS)) / (2 * CLIMB_STATIONS);
    return rise;
}

static Vector place_at(const Course *course, double along_s, double rise) {
    PathPoint point = flight_path_at(&course->path, along_s);
    return vector_plus(point.base, rise, point.rise);
}

/* The `index`th of a run of directions that cover the sphere evenly, however short the run. */
static Vector direction_at(int index) {
    return vector_at_angles(137.508 * index, asin(2 * fraction_of(0.5 + 0.7548777 * index) - 1) * 180 / PI);
}

/* The scene's bounds may be far too wide, so the surface is measured from all sides. The outermost parts count most. */
static double solid_size(const Trace *trace, ClearanceProbe *probe) {
    ClearanceLine lines[CLEARANCE_LINES];
    for (int i = 0; i < CLEARANCE_LINES; i++) lines[i] = (ClearanceLine){.up = direction_at(i), .top = ENDLESS_RISE};
    clearance_probe_run(probe, trace, lines);
    double mean = 0;
    for (int i = 0; i < CLEARANCE_LINES; i++) mean += pow(lines[i].lowest, 4) / CLEARANCE_LINES;
    return mean > 0 ? pow(mean, 0.25) : 1;
}

/* Knobs far out of their range, or a user's PATH, can put the line itself in the solid. The camera then takes the
 * nearest open place of those on a widening spiral round it, or else the most open. */
static Vector nearest_opening(const Trace *trace, ClearanceProbe *probe, const FlightPath *path, Vector eye) {
    ClearanceLine lines[CLEARANCE_LINES];
    double nearest = path->clearance, furthest = fmax(0.5 * vector_length(path->period), 2 * nearest);
    for (int i = 0; i < CLEARANCE_LINES; i++) {
        double away = nearest * pow(furthest / nearest, i / (CLEARANCE_LINES - 1.0));
        lines[i] = (ClearanceLine){.base = vector_plus(eye, away, direction_at(i)), .clearance = path->clearance};
    }
    clearance_probe_run(probe, trace, lines);
    int best = 0;
    for (int i = 1; i < CLEARANCE_LINES && lines[best].free_at_top < path->clearance / 2; i++)
        if (lines[i].free_at_top > lines[best].free_at_top) best = i;
    return lines[best].base;
}

static Vector without_part_along(Vector direction, Vector axis, double share) {
    return vector_plus(direction, -share * vector_dot(direction, axis), axis);
}

/* Over the ground the camera looks down. */
static double dip_deg(PathKind kind) {
    return kind == PATH_SKIM ? 44 : kind == PATH_LANDSCAPE ? 11 : 0;
}

static void aim(Camera *camera, const Course *course, const CameraValues *values, double along_s) {
    Vector places[3], upright = flight_path_at(&course->path, along_s).upright;
    for (int i = 0; i < 3; i++) {
        double then_s = along_s + (i - 1) * LOOK_S;
        places[i] = place_at(course, then_s, rise_at(course, then_s));
    }
    Vector came = vector_unit(vector_plus(places[1], -1, places[0]));
    Vector goes = vector_unit(vector_plus(places[2], -1, places[1]));
    double dip = dip_deg(course->path.kind);
    /* Only a part of each climb goes into the pitch, or the view would be all floor and then all ceiling. */
    Vector forward = vector_unit(
        without_part_along(vector_plus(goes, 0.4, came), upright, course->path.kind == PATH_TUNNEL ? 0 : 0.6));
    Vector right = vector_unit(vector_cross(forward, upright));
    double turn = vector_dot(vector_plus(goes, -1, came), right);
    camera->forward = forward;
    camera->right = right;
    camera->up = vector_cross(right, forward);
    camera_turn(camera,
                values->pan_deg - (course->path.kind == PATH_TUNNEL && !course->path.endless ? RING_PAN_DEG : 0),
                values->tilt_deg - dip);
    camera_roll(camera,
                radians(values->roll_deg) + values->bank * STEEPEST_BANK * tanh(BANK_PER_TURN * turn / STEEPEST_BANK));
}

void flight_move(Trace *trace, ClearanceProbe *probe) {
    const CameraValues *values = &trace->layer->camera;
    const Variant *variant = &trace->programs->variant;
    double size = variant->is_endless ? 0 : solid_size(trace, probe);
    Course course = {flight_path_make(trace->programs->scene, trace->layer, variant, size)};
    const FlightPath *path = &course.path;
    double along_s = values->along_s;
    Vector eye = flight_path_at(path, along_s).base;
    if (path->kind != PATH_TUNNEL) {
        ClearanceLine own = survey(&course, trace, probe, along_s);
        eye = place_at(&course, along_s, fmax(rise_at(&course, along_s), rise_needed(&own)));
        if (path->kind == PATH_CORRIDOR && own.free_at_top < BLOCKED * path->clearance)
            eye = nearest_opening(trace, probe, path, eye);
    }
    Camera *camera = &trace->camera;
    aim(camera, &course, values, along_s);
    camera->distance = camera->scale = path->scale;
    camera->eye = camera_wrapped(camera, eye);
    camera->target = vector_plus(camera->eye, camera->distance, camera->forward);
    trace->tunnel = path->tunnel;
    /* A straight tunnel moves with the wrap, and is measured from near the eye so that floats stay fine enough. */
    Vector from_eye = vector_plus(path->tunnel.centre, -1, eye);
    if (path->endless) from_eye = without_part_along(from_eye, path->tunnel.axis, 1);
    trace->tunnel.centre = vector_plus(camera->eye, 1, from_eye);
}
