#include "param/modulation.h"

#include "base/maths.h"

static double curved(Curve curve, double x) {
    switch (curve) {
    case CURVE_EXP: return expm1(4 * x) / expm1(4);
    case CURVE_LOG: return log1p(x * expm1(4)) / 4;
    case CURVE_SMOOTH: return x * x * (3 - 2 * x);
    case CURVE_STEP: return x >= 0.5;
    default: return x;
    }
}

static double position_in(Range range, double x) {
    if (range.low == range.high) return x > range.low;
    return clamp((x - range.low) / (range.high - range.low), 0, 1);
}

double modulation_level(Range in, Curve curve, double source) {
    return curved(curve, position_in(in, source));
}

/* A foreign address that has not been heard from leaves its target alone. */
static bool is_waiting(const Settings *settings, const Link *link) {
    return !slot_is_signal(link->from) && isnan(slot_value(&settings->values, link->from));
}

void modulation_follow(Modulation *modulation, const Settings *settings, const Signals *signals, double elapsed_s) {
    for (int i = 0; i < settings->link_count; i++) {
        const Link *link = &settings->links[i];
        if (i > 0 && link->map == link[-1].map) continue;
        const MapValues *map = &settings->values.maps[link->map];
        Follower *follower = &modulation->followers[link->map];
        if (follower->from != link->from || follower->to != link->to) *follower = (Follower){link->from, link->to, 0};
        if (is_waiting(settings, link)) continue;
        const void *block = slot_is_signal(link->from) ? (const void *)signals : &settings->values;
        double goal = modulation_level(link->in, (Curve)map->curve, slot_value(block, link->from));
        double time_constant_s = goal > follower->level ? map->attack_s : map->release_s;
        follower->level = lerp(goal, follower->level, 1 - follow_fraction(elapsed_s, time_constant_s));
    }
}

static void apply_mode(const Modulation *modulation, const Settings *settings, MapMode mode, Values *effective) {
    for (int i = 0; i < settings->link_count; i++) {
        const Link *link = &settings->links[i];
        const MapValues *map = &settings->values.maps[link->map];
        if ((MapMode)map->mode != mode || is_waiting(settings, link)) continue;
        double *target = slot_at(effective, link->to);
        double amount = lerp(map->out[0], map->out[1], modulation->followers[link->map].level);
        *target = mode == MAP_ADD ? *target + amount : amount;
    }
}

void modulation_apply(const Modulation *modulation, const Settings *settings, Values *effective) {
    const Link *end = settings->links + settings->link_count;
    for (const Link *link = settings->links; link < end; link++)
        *slot_at(effective, link->to) = slot_value(&settings->values, link->to);
    apply_mode(modulation, settings, MAP_SET, effective);
    apply_mode(modulation, settings, MAP_ADD, effective);
    for (const Link *link = settings->links; link < end; link++)
        *slot_at(effective, link->to) = limits_apply(&link->limits, slot_value(effective, link->to));
}
