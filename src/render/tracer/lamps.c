#include "render/tracer/lamps.h"

#include "base/oklab.h"
#include "render/tracer/colours.h"

/* These are in units of the camera's scale. */
static const double SOFTNESS = 0.16, VOICE_LAMP_DEPTH = 0.5;
/* The light that a lamp of brightness 1 throws from one such unit away, where the main light's is about 2. */
static const double POWER = 0.65;
/* A lamp dimmer than this could not change a pixel. */
static const double DARK = 1e-4;
static const double MIDDLE_NOTE = 60, NOTES_TO_EDGE = 30;

/* The golden angle keeps the hues of any number of voices apart. */
static const double VOICE_HUE_STEP = -2.399963229728653, NEIGHBOUR_HUE = -0.95;

/* The hue of the palette's glow, turned by an angle in Oklab. */
static Vector hue_at(const PaletteLights *lights, double turn) {
    Vector glow = oklab_from_linear(lights->glow);
    double angle = atan2(glow.at[2], glow.at[1]) + turn;
    return colour_at_full_level(oklab_to_linear((Vector){{0.7, 0.19 * cos(angle), 0.19 * sin(angle)}}));
}

/* The lamps take the palette's lights in turn, so that any two or three neighbours suit each other. */
static Vector automatic_colour(const PaletteLights *lights, int index) {
    if (index % 3 == 2) return hue_at(lights, NEIGHBOUR_HUE);
    Vector own = colour_at_full_level(index % 3 == 0 ? lights->glow : lights->rim);
    return index % 3 == 0 ? vector_plus(vector_times(0.6, own), 0.4, colour_at_full_level(lights->key)) : own;
}

static Vector position_of(const LampValues *lamp) {
    return (Vector){{lamp->position[0], lamp->position[1], lamp->position[2]}};
}

static double level_of(const LampValues *lamp, const HeardValues *heard) {
    return lamp->brightness * (lamp->voice > 0 ? heard->envelopes[(int)lamp->voice - 1] : 1);
}

static double voice_level(const LookValues *look, const HeardValues *heard, int voice) {
    return look->voice_lamps != 0 ? look->voice_lamp_brightness * heard->envelopes[voice] : 0;
}

static void add_lamp(Lamps *lamps, Vector place, Vector colour, double level, double scale) {
    if (level < DARK) return;
    for (int i = 0; i < 3; i++) {
        lamps->places[lamps->count][i] = (float)place.at[i];
        lamps->colours[lamps->count][i] = (float)(colour.at[i] * level * POWER * scale * scale);
    }
    lamps->places[lamps->count++][3] = (float)(SOFTNESS * SOFTNESS * scale * scale);
}

static Vector in_view(const Camera *camera, Vector amounts) {
    return vector_plus(camera->eye, camera->scale, camera_along_axes(camera, amounts));
}

/* In an endless scene a lamp stands in every cell. Only the copy nearest to what the camera looks at is lit, and it
 * fades out as the next one takes over. Returns how much of it is left. */
static double move_to_nearest_copy(const Camera *camera, Vector *place) {
    Vector apart = camera_wrapped(camera, vector_plus(*place, -1, camera->target));
    *place = vector_plus(camera->target, 1, apart);
    double left = 1;
    for (int axis = 0; axis < 3; axis++)
        if (camera->period.at[axis] > 0) left *= clamp(5 - 10 * fabs(apart.at[axis]) / camera->period.at[axis], 0, 1);
    return left;
}

/* Pan goes across the picture and pitch up it. Neighbouring voices stand at other depths, so that no two are one. */
static Vector voice_place(const Camera *camera, const HeardValues *heard, int voice) {
    double half_height = camera->pixel * camera->size.height / 2, half_width = camera->pixel * camera->size.width / 2;
    double depth = VOICE_LAMP_DEPTH * (1 + 0.1 * (voice % 3));
    double rise = tanh((heard->notes[voice] - MIDDLE_NOTE) / NOTES_TO_EDGE);
    return in_view(camera,
                   vector_times(depth, (Vector){{0.85 * half_width * heard->pans[voice], half_height * rise, 1}}));
}

void lamps_place(Lamps *lamps, const LayerValues *layer, const HeardValues *heard, const Camera *camera,
                 double world_scale) {
    PaletteLights lights = palette_lights(&layer->look);
    lamps->count = 0;
    for (int i = 0; i < LAMP_MAX; i++) {
        const LampValues *lamp = &layer->lamps[i];
        double level = level_of(lamp, heard);
        if (level < DARK) continue;
        Vector place = position_of(lamp), colour = colour_or(lamp->colour, automatic_colour(&lights, i));
        if ((Anchor)lamp->anchor == ANCHOR_WORLD) {
            level *= move_to_nearest_copy(camera, &place);
            add_lamp(lamps, place, colour, level, world_scale);
        } else {
            add_lamp(lamps, in_view(camera, place), colour, level, camera->scale);
        }
    }
    for (int voice = 0; layer->look.voice_lamps != 0 && voice < heard->voice_count; voice++)
        add_lamp(lamps, voice_place(camera, heard, voice), hue_at(&lights, VOICE_HUE_STEP * voice),
                 voice_level(&layer->look, heard, voice), camera->scale);
}

void lamps_set_uniforms(const Lamps *lamps, const Draw *draw) {
    draw_int(draw, "u_lamp_count", lamps->count);
    if (lamps->count == 0) return;
    glUniform4fv(draw_location(draw, "u_lamp_places"), lamps->count, &lamps->places[0][0]);
    glUniform3fv(draw_location(draw, "u_lamp_colours"), lamps->count, &lamps->colours[0][0]);
}

double lamps_change(const LayerValues *before, const HeardValues *heard_before, const LayerValues *now,
                    const HeardValues *heard_now) {
    double change = 0;
    for (int i = 0; i < LAMP_MAX; i++) {
        const LampValues *last = &before->lamps[i], *lamp = &now->lamps[i];
        double level = level_of(lamp, heard_now);
        double moved = vector_length(vector_plus(position_of(lamp), -1, position_of(last)));
        change += fabs(level - level_of(last, heard_before));
        change +=
            level * fmin(moved + colour_change(last->colour, lamp->colour) + fabs(lamp->anchor - last->anchor), 1);
    }
    for (int voice = 0; voice < VOICE_MAX; voice++) {
        double level = voice_level(&now->look, heard_now, voice);
        change += fabs(level - voice_level(&before->look, heard_before, voice));
        change += heard_now->notes[voice] != heard_before->notes[voice] ? level : 0;
    }
    return change;
}
