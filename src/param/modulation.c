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
static bool is_waiting(const Settings *settings, const Route *route) {
    return !slot_is_signal(route->from) && isnan(slot_value(&settings->values, route->from));
}

void modulation_follow(Modulation *modulation, const Settings *settings, const Signals *signals, double elapsed_s) {
    for (int i = 0; i < settings->route_count; i++) {
        const Route *route = &settings->routes[i];
        if (i > 0 && route->map == route[-1].map) continue;
        const MapValues *map = &settings->values.maps[route->map];
        Follower *follower = &modulation->followers[route->map];
        if (follower->from != route->from || follower->to != route->to)
            *follower = (Follower){route->from, route->to, 0};
        if (is_waiting(settings, route)) continue;
        const void *block = slot_is_signal(route->from) ? (const void *)signals : &settings->values;
        double goal = modulation_level(route->in, (Curve)map->curve, slot_value(block, route->from));
        double time_constant_s = goal > follower->level ? map->attack_s : map->release_s;
        follower->level = lerp(goal, follower->level, 1 - follow_fraction(elapsed_s, time_constant_s));
    }
}

static void apply_mode(const Modulation *modulation, const Settings *settings, MapMode mode, Values *effective) {
    for (int i = 0; i < settings->route_count; i++) {
        const Route *route = &settings->routes[i];
        const MapValues *map = &settings->values.maps[route->map];
        if ((MapMode)map->mode != mode || is_waiting(settings, route)) continue;
        double *target = slot_at(effective, route->to);
        double amount = lerp(map->out[0], map->out[1], modulation->followers[route->map].level);
        *target = mode == MAP_ADD ? *target + amount : amount;
    }
}

void modulation_apply(const Modulation *modulation, const Settings *settings, Values *effective) {
    const Route *end = settings->routes + settings->route_count;
    for (const Route *route = settings->routes; route < end; route++)
        *slot_at(effective, route->to) = slot_value(&settings->values, route->to);
    apply_mode(modulation, settings, MAP_SET, effective);
    apply_mode(modulation, settings, MAP_ADD, effective);
    for (const Route *route = settings->routes; route < end; route++)
        *slot_at(effective, route->to) = limits_apply(&route->limits, slot_value(effective, route->to));
}
