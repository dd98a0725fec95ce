/* The /look values. A row makes a field of LookValues, an address in each layer, a uniform, and a rule for the live
 * picture's history. Each file that includes this defines LOOK_ROW first.
 *
 * The columns are the field, the uniform, the history rule, and then the address table's: key, type, default, legal
 * range, fader range, unit and help. Any shader that declares the uniform gets the value as it is; NULL is for a value
 * that C code converts or acts on. The history rules are:
 *
 *   KEEPS_HISTORY    It acts after the frames have been blended, or what it does is measured apart.
 *   RELIGHTS(span)   A change of span / 300 from one frame to the next holds the past to the new colours.
 *   RESHAPES(span)   Such a change leaves little of the past, and since the surface moves, more rays are traced.
 *   DROPS_HISTORY    Any change starts the picture afresh. */
LOOK_ROW(view, NULL, KEEPS_HISTORY, "view", TYPE_CHOICE, "lit", .help = "The picture, or an inspection view",
         .choices = &VIEW_CHOICES)
LOOK_ROW(colouring, NULL, DROPS_HISTORY, "colouring", TYPE_CHOICE, "trap",
         .help = "By orbit trap, by the orbit's direction, or by the count of march steps",
         .choices = &COLOURING_CHOICES)
LOOK_ROW(domain_depth, "u_domain_depth", RELIGHTS(30), "domain_depth", TYPE_WHOLE, "1", {0, 256}, {0, 5}, "iterations",
         "Where along the orbit domain colouring looks")
LOOK_ROW(steps_max, NULL, RELIGHTS(30), "steps_max", TYPE_NUMBER, "48", {1, 512}, {16, 128}, "steps",
         "The count that step colouring shows as black")
LOOK_ROW(steps_power, NULL, RELIGHTS(30), "steps_power", TYPE_NUMBER, "1", {0.05, 20}, {0.5, 3}, NULL,
         "Step colouring is 1 - (steps / max) ^ power")
#include "param/palette_rows.inc"
LOOK_ROW(light_yaw_deg, NULL, RELIGHTS(1000), "light_yaw", TYPE_CYCLIC, "-50", {-180, 180}, {-120, 120}, "degrees",
         "The main light's bearing from behind the camera; negative is left")
LOOK_ROW(light_pitch_deg, NULL, RELIGHTS(1000), "light_pitch", TYPE_CYCLIC, "35", {-180, 180}, {-60, 89}, "degrees",
         "The main light's height above the line of sight")
LOOK_ROW(exposure_stops, NULL, RELIGHTS(30), "exposure", TYPE_NUMBER, "0", {-16, 16}, {-2, 2}, "stops", "Brightness")
LOOK_ROW(occlusion, "u_occlusion", RELIGHTS(30), "occlusion", TYPE_NUMBER, "1", {0, 1}, {0}, NULL,
         "Darkens the crevices")
LOOK_ROW(shadows, "u_shadows", RELIGHTS(30), "shadows", TYPE_NUMBER, "1", {0, 1}, {0}, NULL,
         "Soft shadows; 0 costs nothing")
LOOK_ROW(reflect, "u_reflect", RELIGHTS(30), "reflect", TYPE_NUMBER, "0", {0, 1}, {0}, NULL,
         "Mirror reflections; 0 costs nothing")
LOOK_ROW(reflects, NULL, DROPS_HISTORY, "reflects", TYPE_CHOICE, "scene",
         .help = "What reflections show: the scene, or the picture", .choices = &REFLECTS_CHOICES)
LOOK_ROW(wear, "u_wear", RELIGHTS(30), "wear", TYPE_NUMBER, "0", {0, 1}, {0}, NULL,
         "How much of a solid's colour is the picture's; 0 costs nothing")
LOOK_ROW(wear_size, "u_wear_size", RELIGHTS(3), "wear_size", TYPE_NUMBER, "2", {0.001, 1000}, {0.1, 8}, NULL,
         "The height of the picture that it wears, in the scene's units", PARAM_LOG_FADER)
LOOK_ROW(glow, NULL, RELIGHTS(30), "glow", TYPE_NUMBER, "0", {0, 16}, {0, 2}, NULL, "Light from within the fractal")
LOOK_ROW(fog, "u_fog", RELIGHTS(30), "fog", TYPE_NUMBER, "0.2", {0, 1000}, {0, 1}, NULL,
         "Fades distant parts into the sky")
LOOK_ROW(bloom, NULL, KEEPS_HISTORY, "bloom", TYPE_NUMBER, "0", {0, 1}, {0}, NULL,
         "A halo round bright parts; 0 costs nothing")
LOOK_ROW(cut, "u_cut", RESHAPES(1), "cut", TYPE_NUMBER, "0", {0, 1}, {0, 0.7}, NULL,
         "How much a plane cuts away; at 0.5 it passes through the origin")
LOOK_ROW(cut_yaw_deg, NULL, RESHAPES(360), "cut_yaw", TYPE_CYCLIC, "0", {-180, 180}, {0}, "degrees",
         "The bearing of the side that is cut away, as for the camera")
LOOK_ROW(cut_pitch_deg, NULL, RESHAPES(360), "cut_pitch", TYPE_CYCLIC, "0", {-180, 180}, {-90, 90}, "degrees",
         "And its height")
#include "param/air_rows.inc"
#undef LOOK_ROW
