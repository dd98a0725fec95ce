/* The rows of one layer. table.c includes this for each, with PREFIX, LAYER, INDEX and FIRST_SCENE defined. */
    {PREFIX "/scene/name", TYPE_SCENE, INDEX, FIRST_SCENE, .help = "The scene; from a patch or --set, also a path"},

    {PREFIX "/camera/target", TYPE_VECTOR, CAMERA(target), "0 0 0", {-1e6, 1e6}, {-2, 2}, NULL,
     "The point looked at", PARAM_SCENE_OWNED, .parts = 3},
    {PREFIX "/camera/distance", TYPE_NUMBER, CAMERA(distance), "3", {1e-6, 1e6}, {1, 16}, NULL,
     "From the eye to the target", PARAM_SCENE_OWNED | PARAM_LOG_FADER},
    {PREFIX "/camera/yaw", TYPE_CYCLIC, CAMERA(yaw_deg), "0", {-180, 180}, {0}, "degrees",
     "The eye's bearing round the z axis, from +x", PARAM_SCENE_OWNED},
    {PREFIX "/camera/pitch", TYPE_CYCLIC, CAMERA(pitch_deg), "0", {-180, 180}, {-89, 89}, "degrees",
     "The eye's height above the target", PARAM_SCENE_OWNED},
    {PREFIX "/camera/roll", TYPE_CYCLIC, CAMERA(roll_deg), "0", {-180, 180}, {0}, "degrees",
     "Turns the camera clockwise about its line of sight"},
    {PREFIX "/camera/fov", TYPE_NUMBER, CAMERA(fov_deg), "45", {0.1, 170}, {15, 100}, "degrees",
     "Vertical field of view"},
    {PREFIX "/camera/spin", TYPE_NUMBER, CAMERA(spin_deg_per_s), "0", {-3600, 3600}, {-45, 45}, "degrees/s",
     "Keeps turning the yaw"},
    {PREFIX "/camera/aperture", TYPE_NUMBER, CAMERA(aperture), "0", {0, 1}, {0, 0.05}, NULL,
     "Depth of field in rendered files: the lens's radius, as a share of the distance in focus"},
    {PREFIX "/camera/focus", TYPE_NUMBER, CAMERA(focus), "1", {1e-6, 1e6}, {0.3, 1.5}, NULL,
     "The distance in focus, as a share of the target's"},
    {PREFIX "/camera/drift", TYPE_NUMBER, CAMERA(drift), "0", {0, 1}, {0}, NULL,
     "How far the eye floats from its place, keeping clear of the solid"},
    {PREFIX "/camera/drift_path", TYPE_CHOICE, CAMERA(drift_path), "wander", .help = "The way that it floats",
     .choices = &DRIFT_PATH_CHOICES},
    {PREFIX "/camera/drift_speed", TYPE_NUMBER, CAMERA(drift_speed), "1", {-100, 100}, {0, 4}, NULL,
     "At 1, a dive or a circle takes a minute"},

#define LOOK_ROW(field, uniform, history, key, type, ...) {PREFIX "/look/" key, type, LOOK(field), __VA_ARGS__},
#include "param/look_rows.inc"
    {PREFIX "/look/picture", TYPE_PICTURE, INDEX, "", .help = "A PNG file, for a scene that draws from one"},

#undef PREFIX
#undef LAYER
#undef INDEX
#undef FIRST_SCENE
