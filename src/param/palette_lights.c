#include "param/palette_lights.h"

#include "base/oklab.h"

static double chroma_of(Vector lab) {
    return hypot(lab.at[1], lab.at[2]);
}

/* The same hue at this lightness, with at most this chroma. */
static Vector tint(Vector lab, double lightness, double most_chroma) {
    double factor = fmin(lightness / fmax(lab.at[0], 0.01), most_chroma / fmax(chroma_of(lab), 1e-9));
    return oklab_to_linear((Vector){{lightness, factor * lab.at[1], factor * lab.at[2]}});
}

/* The colour as bright as the screen can show it, with a share of white. Black becomes white. */
static Vector at_full_strength(Vector light, double white) {
    double most = fmax(light.at[0], fmax(light.at[1], light.at[2]));
    for (int i = 0; i < 3; i++) light.at[i] = lerp(most > 1e-6 ? light.at[i] / most : 1, 1, white);
    return light;
}

/* A mean in which the lightest colours count most, or with a negative `bias` the darkest. */
static Vector mean_by_lightness(const Vector *colours, int count, double bias) {
    Vector sum = {0};
    double total = 0;
    for (int i = 0; i < count; i++) {
        double weight = exp(bias * colours[i].at[0]);
        sum = vector_plus(sum, weight, colours[i]);
        total += weight;
    }
    return vector_times(1 / total, sum);
}

/* Lightness counts a little on its own, so that among greys the lightest wins. */
static double vividness(Vector lab) {
    return (chroma_of(lab) + 0.01) * lab.at[0];
}

/* This favours a colour whose hue lies far from the other's, so long as it has some colour and is not nearly black. */
static double contrast(Vector lab, Vector other) {
    double alike = (lab.at[1] * other.at[1] + lab.at[2] * other.at[2]) / fmax(chroma_of(lab) * chroma_of(other), 1e-9);
    return sqrt(vividness(lab)) * (1.05 - alike);
}

void palette_derive_lights(const Vector *colours, int count, Vector lights[PALETTE_LIGHT_COUNT]) {
    Vector glow = colours[0], rim = colours[0];
    for (int i = 1; i < count; i++)
        if (vividness(colours[i]) > vividness(glow)) glow = colours[i];
    for (int i = 1; i < count; i++)
        if (contrast(colours[i], glow) > contrast(rim, glow)) rim = colours[i];
    Vector dark = mean_by_lightness(colours, count, -12);
    /* The main light is nearly white, so that the surface shows the colours that were asked for. */
    lights[PALETTE_KEY] = at_full_strength(tint(mean_by_lightness(colours, count, 12), 0.9, 0.025), 0);
    lights[PALETTE_RIM] = at_full_strength(oklab_to_linear(rim), 0.12);
    lights[PALETTE_GLOW] = at_full_strength(oklab_to_linear(glow), 0);
    lights[PALETTE_SKY_HIGH] = tint(dark, 0.24, 0.055);
    lights[PALETTE_SKY_LOW] = tint(dark, 0.115, 0.02);
}
