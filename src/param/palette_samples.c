#include "param/palette_samples.h"

#include "base/hex_colour.h"
#include "base/oklab.h"
#include "base/srgb.h"
#include "param/palette_lights.h"

static Vector linear_colour(uint32_t rgb) {
    Vector colour;
    for (int i = 0; i < 3; i++) colour.at[i] = srgb_to_linear(rgb_level(rgb, i));
    return colour;
}

static Vector between(Vector from, Vector to, double fraction) {
    return vector_plus(vector_times(1 - fraction, from), fraction, to);
}

/* The colour `step` / `steps` of the way round a loop of `count` colours. */
static Vector along_loop(const Vector *colours, int count, int step, int steps) {
    int index = step * count / steps;
    return between(colours[index], colours[(index + 1) % count], (double)(step * count % steps) / steps);
}

/* Shaders take the mean of the stops for the whole palette's, so in a long one each is the mean of its neighbours. */
static Vector stop_of(const PaletteSamples *samples, int colour_count, int stop) {
    int size = (int)samples->size, reach = colour_count > 2 * PALETTE_STOPS ? size / (2 * PALETTE_STOPS) : 0;
    if (reach == 0) return along_loop(samples->table, size, stop, PALETTE_STOPS);
    Vector mean = {0};
    for (int i = -reach; i <= reach; i++)
        mean =
            vector_plus(mean, 1.0 / (2 * reach + 1), samples->table[(stop * size / PALETTE_STOPS + i + size) % size]);
    return mean;
}

/* The table's size is a multiple of the count, so that each colour is in it exactly. */
static void sample_one(const Palette *palette, PaletteSamples *samples) {
    bool is_classic = palette->lights != NULL;
    Vector colours[PALETTE_COLOUR_MAX];
    for (int i = 0; i < palette->count; i++) {
        Vector light = linear_colour(palette->colours[i]);
        colours[i] = is_classic ? light : oklab_from_linear(light);
    }
    int size = PALETTE_COLOUR_MAX - PALETTE_COLOUR_MAX % palette->count;
    samples->size = size;
    for (int i = 0; i < size; i++) {
        Vector mixed = along_loop(colours, palette->count, i, size);
        samples->table[i] = is_classic ? mixed : oklab_to_linear(mixed);
    }
    for (int i = 0; i < PALETTE_STOPS; i++) samples->stops[i] = stop_of(samples, palette->count, i);
    if (is_classic)
        for (int i = 0; i < PALETTE_LIGHT_COUNT; i++) samples->lights[i] = linear_colour(palette->lights[i]);
    else
        palette_derive_lights(colours, palette->count, samples->lights);
}

static Vector mixed_in_oklab(Vector from, Vector to, double fraction) {
    return oklab_to_linear(between(oklab_from_linear(from), oklab_from_linear(to), fraction));
}

static Vector table_at(const PaletteSamples *samples, int step, int steps) {
    return along_loop(samples->table, (int)samples->size, step, steps);
}

static void mix_in(const PaletteFade *fade, PaletteSamples *samples) {
    const PaletteSamples goal = *samples, *past = &fade->samples;
    int size = (int)fmax(goal.size, past->size);
    samples->size = size;
    for (int i = 0; i < size; i++)
        samples->table[i] = mixed_in_oklab(table_at(&goal, i, size), table_at(past, i, size), fade->share);
    for (int i = 0; i < PALETTE_STOPS; i++)
        samples->stops[i] = mixed_in_oklab(goal.stops[i], past->stops[i], fade->share);
    for (int i = 0; i < PALETTE_LIGHT_COUNT; i++)
        samples->lights[i] = mixed_in_oklab(goal.lights[i], past->lights[i], fade->share);
}

void palette_sample(const LookValues *look, PaletteSamples *samples) {
    Palette palette = palette_of(look->palette, &look->custom_palette);
    sample_one(&palette, samples);
    if (look->palette_fade.share > 0) mix_in(&look->palette_fade, samples);
}

bool palette_is_same(const LookValues *a, const LookValues *b) {
    if (a->palette != b->palette || a->palette != PALETTE_CUSTOM) return a->palette == b->palette;
    const CustomPalette *first = &a->custom_palette, *second = &b->custom_palette;
    bool is_same = first->count == second->count;
    for (int i = 0; is_same && i < (int)first->count; i++) is_same = first->colours[i] == second->colours[i];
    return is_same;
}

PaletteChange palette_change(const LookValues *before, const LookValues *now) {
    enum { PROBES = 40 };
    bool is_same = palette_is_same(before, now);
    if (now->palette_fade.share == 0 && (!is_same || before->palette_fade.share == 0))
        return (PaletteChange){.is_cut = !is_same};
    PaletteSamples first, second;
    palette_sample(before, &first);
    palette_sample(now, &second);
    double furthest = 0;
    for (int i = 0; i < PROBES; i++) {
        Vector from = oklab_from_linear(table_at(&first, i, PROBES));
        Vector to = oklab_from_linear(table_at(&second, i, PROBES));
        furthest = fmax(furthest, vector_length(vector_plus(to, -1, from)));
    }
    return (PaletteChange){.distance = furthest};
}
