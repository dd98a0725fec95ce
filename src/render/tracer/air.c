#include "render/tracer/air.h"

#include "render/tracer/colours.h"

/* As in tracer/lighting.glsl. */
static const double USUAL_ROUGHNESS = 0.4;
/* In units of the camera's scale, it is how much mist lies before the sky. */
static const double SIGHT = 100;

/* Gives how far each pulse has come, from 0 to 1, and its brightness. Returns how many are under way. */
static int list_pulses(const LayerValues *layer, float pulses[LIGHT_PULSE_MAX][2]) {
    int count = 0;
    for (int i = 0; layer->look.pulse > 0 && i < LIGHT_PULSE_MAX; i++) {
        double along = layer->pulse_ages_s[i] / layer->look.pulse_time_s;
        if (along < 0 || along >= 1) continue;
        pulses[count][0] = (float)along;
        pulses[count++][1] = (float)(layer->look.pulse * (1 - along * along * along));
    }
    return count;
}

bool air_is_needed(const Trace *trace) {
    const LookValues *look = &trace->layer->look;
    float pulses[LIGHT_PULSE_MAX][2];
    bool has_finish =
        look->roughness != USUAL_ROUGHNESS || look->roughness_trap != 0 || look->metal > 0 || look->metal_trap > 0;
    bool has_air =
        look->sky > 0 || look->mist > 0 || look->shafts > 0 || !colour_is_automatic(trace->layer->colours.fog);
    return trace->programs->variant.is_endless || trace->lamps.count > 0 || has_finish || has_air ||
           look->ambient > 0 || list_pulses(trace->layer, pulses) > 0;
}

static void set_pulses(const Trace *trace, const PaletteLights *lights, const Draw *draw) {
    const LookValues *look = &trace->layer->look;
    const double *source = trace->camera.target.at;
    float pulses[LIGHT_PULSE_MAX][2] = {{0}};
    draw_int(draw, "u_pulse_count", list_pulses(trace->layer, pulses));
    glUniform2fv(draw_location(draw, "u_pulses"), LIGHT_PULSE_MAX, &pulses[0][0]);
    Vector colour = colour_or(trace->layer->colours.pulse, colour_at_full_level(lights->glow));
    draw_vector(draw, "u_pulse_colour", vector_times(4, colour).at, 3);
    draw_vector(draw, "u_pulse_source",
                (double[]){source[0], source[1], source[2], 1 / (look->pulse_reach * trace->camera.scale)}, 4);
    draw_int(draw, "u_pulses_by_iteration", (PulseBy)look->pulse_by == PULSE_BY_ITERATION);
}

void air_set_uniforms(const Trace *trace, const Draw *draw) {
    const AirColours *colours = &trace->layer->colours;
    PaletteLights lights = palette_lights(&trace->layer->look);
    Vector zenith = colour_or(colours->sky, vector_plus(lights.sky_high, 0.07, colour_at_full_level(lights.sky_high)));
    Vector dusk = vector_plus(vector_times(0.55, colour_at_full_level(lights.glow)), 0.08, lights.key);
    Vector horizon = colour_or(colours->horizon, dusk);
    Vector fog = colour_or(colours->fog, lights.sky_high);
    draw_vector(draw, "u_zenith_colour", zenith.at, 3);
    draw_vector(draw, "u_horizon_colour", horizon.at, 3);
    draw_vector(draw, "u_fog_colour", (double[]){fog.at[0], fog.at[1], fog.at[2], !colour_is_automatic(colours->fog)},
                4);
    draw_vector(draw, "u_mist_colour", colour_or(colours->mist, vector_plus(zenith, 0.15, lights.rim)).at, 3);
    draw_float(draw, "u_sight", SIGHT * trace->camera.scale);
    draw_int(draw, "u_is_endless", trace->programs->variant.is_endless);
    set_pulses(trace, &lights, draw);
}

double air_change(const LayerValues *before, const LayerValues *now) {
    const AirColours *last = &before->colours, *next = &now->colours;
    float pulses[LIGHT_PULSE_MAX][2];
    bool has_pulses = list_pulses(before, pulses) > 0 || list_pulses(now, pulses) > 0;
    return colour_change(last->fog, next->fog) + colour_change(last->mist, next->mist) +
           colour_change(last->sky, next->sky) + colour_change(last->horizon, next->horizon) + (has_pulses ? 0.1 : 0);
}
