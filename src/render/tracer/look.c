#include "render/tracer/look.h"

#include "param/param.h"
#include "render/tracer/palette_uniforms.h"

#include <math.h>

static void set_light_colours(const LookValues *look, const Draw *draw) {
    PaletteLights lights = palette_lights(look);
    /* The rim light casts no shadows, so it must be weak where the camera can turn its back on it. */
    double rim = (Anchor)look->light_anchor == ANCHOR_WORLD ? 0.25 : 1;
    draw_vector(draw, "u_key_colour", vector_times(look->light, lights.key).at, 3);
    draw_vector(draw, "u_rim_colour", vector_times(look->light * rim, lights.rim).at, 3);
    draw_vector(draw, "u_glow_colour", vector_times(3 * look->glow, lights.glow).at, 3);
    draw_vector(draw, "u_sky_high", lights.sky_high.at, 3);
    draw_vector(draw, "u_sky_low", lights.sky_low.at, 3);
}

static void set_plain(const Draw *draw, const char *uniform, ParamType type, double value) {
    if (!uniform) return;
    if (type == TYPE_NUMBER || type == TYPE_CYCLIC)
        draw_float(draw, uniform, value);
    else
        draw_int(draw, uniform, (int)value);
}

void look_set_plain_uniforms(const LookValues *look, const Draw *draw) {
#define LOOK_ROW(field, uniform, history, key, type, ...) set_plain(draw, uniform, type, look->field);
#include "param/look_rows.inc"
}

static Vector light_direction(const LookValues *look, const Camera *camera, double yaw_deg, double pitch_deg) {
    return (Anchor)look->light_anchor == ANCHOR_WORLD ? vector_at_angles(yaw_deg, pitch_deg)
                                                      : camera_direction(camera, yaw_deg, pitch_deg);
}

Vector look_key_direction(const LookValues *look, const Camera *camera) {
    return light_direction(look, camera, look->light_yaw_deg, look->light_pitch_deg);
}

void look_set_uniforms(const LookValues *look, const Camera *camera, const Draw *draw) {
    draw_vector(draw, "u_key_direction", look_key_direction(look, camera).at, 3);
    draw_vector(draw, "u_rim_direction", light_direction(look, camera, look->light_yaw_deg + 165, 10).at, 3);
    palette_set_uniforms(look, draw);
    set_light_colours(look, draw);
    look_set_plain_uniforms(look, draw);
    draw_int(draw, "u_by_domain", (Colouring)look->colouring == COLOURING_DOMAIN);
    draw_vector(draw, "u_steps", (double[]){look->steps_max, look->steps_power}, 2);
    draw_float(draw, "u_exposure", exp2(look->exposure_stops));
}
