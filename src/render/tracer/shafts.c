#include "render/tracer/shafts.h"

#include "render/tracer/look.h"

/* The air is lit for this many of the camera's scale from the eye. A bounded solid lies about one away. */
static const double REACH_WHEN_ENDLESS = 3, REACH_WHEN_BOUNDED = 1.5;
/* These are in units of that reach. The light is near, since an endless scene is drawn only so far from any eye. */
static const double LIGHT_DISTANCE = 1.4, MAP_RADIUS = 0.62;
enum { SAMPLES = 12, SMALLEST_MAP = 48, LARGEST_MAP = 360 };

LightView shafts_light_view(const Trace *trace) {
    const Camera *eye = &trace->camera;
    LightView view = {.trace = *trace};
    bool is_close = trace->programs->variant.is_endless || flight_is_on(&trace->layer->camera);
    view.reach = eye->scale * (is_close ? REACH_WHEN_ENDLESS : REACH_WHEN_BOUNDED);
    view.start = (LIGHT_DISTANCE - MAP_RADIUS) * view.reach;
    int side = (int)clamp(0.55 * eye->rays.height, SMALLEST_MAP, LARGEST_MAP);

    Camera *light = &view.trace.camera;
    light->size = light->rays = size_off_powers_of_two((Size){side, side});
    light->forward = vector_times(-1, look_key_direction(&trace->layer->look, eye));
    light->right =
        vector_unit(vector_cross(light->forward, fabs(light->forward.at[2]) < 0.999 ? (Vector){{0, 0, 1}} : eye->up));
    light->up = vector_cross(light->right, light->forward);
    light->eye =
        vector_plus(vector_plus(eye->eye, view.reach / 2, eye->forward), -LIGHT_DISTANCE * view.reach, light->forward);
    light->pixel = 2 * MAP_RADIUS / LIGHT_DISTANCE / light->size.height;
    light->shift[0] = light->shift[1] = 0;
    view.trace.settled = 0;
    view.trace.detail = 0.6;
    view.trace.impatience = 0.1;
    return view;
}

/* The streaks slide past one another as the eye moves. In an endless scene they repeat with it, so a wrap shows no
 * jump. */
static void set_streaks(const Camera *eye, const Draw *draw) {
    static const Vector RATES[4] = {{{1.5, 1, 0.5}}, {{-2, 2.5, 1}}, {{3.5, -3, 2}}, {{-5, -4, 3}}};
    Vector place = eye->eye;
    for (int axis = 0; axis < 3; axis++) {
        double radius = eye->period.at[axis] / TAU;
        if (radius > 0) place.at[axis] = radius * sin(place.at[axis] / radius);
    }
    double phases[4];
    for (int i = 0; i < 4; i++) phases[i] = fmod(vector_dot(place, RATES[i]) / eye->scale, TAU);
    draw_vector(draw, "u_streak_phases", phases, 4);
}

void shafts_set_uniforms(const LightView *view, const Camera *eye, const Draw *draw) {
    draw_int(draw, "u_shaft_samples", view ? SAMPLES : 0);
    if (!view) return;
    const Camera *light = &view->trace.camera;
    double spread = light->pixel * light->size.height / 2;
    const Vector columns[3] = {vector_times(1 / spread, light->right), vector_times(1 / spread, light->up),
                               light->forward};
    draw_vector(draw, "u_shaft_origin", light->eye.at, 3);
    draw_matrix(draw, "u_shaft_axes", columns);
    set_streaks(eye, draw);
    draw_float(draw, "u_shaft_reach", view->reach);
    draw_float(draw, "u_shaft_jitter", eye->jitter[0] + 0.5);
}
