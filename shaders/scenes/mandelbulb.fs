/*{
    "DESCRIPTION": "The Mandelbulb and its Julia sets, for any real power, with rational maps",
    "CREDIT": "Daniel White and Paul Nylander; distance estimate after Mikael Hvidtfeldt Christensen",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 0,
    "INPUTS": [
        {"NAME": "power", "TYPE": "float", "DEFAULT": 8, "MIN": 2, "MAX": 12, "LEGAL": [-64, 64],
         "LABEL": "The exponent; whole ones from 2 to 15 are the fastest"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 8, "MIN": 3, "MAX": 16, "LEGAL": [1, 256],
         "LABEL": "More give finer detail"},
        {"NAME": "bailout", "TYPE": "float", "DEFAULT": 4, "MIN": 2, "MAX": 16, "LEGAL": [1.1, 1e6],
         "LABEL": "An orbit past this radius has escaped"},
        {"NAME": "julia", "TYPE": "bool", "DEFAULT": false, "LABEL": "Add c at every iteration, not the point itself"},
        {"NAME": "c", "TYPE": "point3D", "DEFAULT": [0.45, 0.5, -0.55], "MIN": -0.6, "MAX": 0.6,
         "LEGAL": [-100, 100], "LABEL": "The Julia set's constant"},
        {"NAME": "curl", "TYPE": "float", "DEFAULT": 0, "MIN": -180, "MAX": 180, "CYCLIC": true, "UNIT": "degrees",
         "LABEL": "Added to the polar angle: the buds roll from pole to pole"},
        {"NAME": "twist", "TYPE": "float", "DEFAULT": 0, "MIN": -180, "MAX": 180, "CYCLIC": true, "UNIT": "degrees",
         "LABEL": "Added to the azimuth: the buds turn round the axis"},
        {"NAME": "pole", "TYPE": "float", "DEFAULT": 0, "MIN": -0.2, "MAX": 0.2, "LEGAL": [-100, 100],
         "LABEL": "How much of a negative power is added, which opens hollows"},
        {"NAME": "pole_power", "TYPE": "float", "DEFAULT": 2, "MIN": 1, "MAX": 5, "LEGAL": [0, 64],
         "LABEL": "That power, without its sign"}
    ],
    "DEFAULTS": {"/camera/distance": 3.1, "/camera/yaw": 30, "/camera/pitch": 28, "/look/palette": "ember"},
    "SHORTCUTS": {
        "WHOLE_POWER": {"power": {"WHOLE": true, "MIN": 2, "MAX": 15}, "bailout": {"MAX": 16}, "pole": {"MIN": 0,
         "MAX": 0}},
        "PURE_POWER": {"power": {"MIN": 1.5}, "pole": {"MIN": 0, "MAX": 0}}
    }
}*/
#include "lib/orbit.glsl"
#include "lib/triplex.glsl"

// Below this power, orbits do not run away fast enough for the usual estimate.
const float STEEP = 1.5;

vec2 extra_turns, levels;
vec4 extra_waves; // the cosine and sine of each
float reach, hollow_radius;
float hollow; // how far the point is from the wall of a hollow that the pole has opened

Bounds scene_prepare() {
    extra_turns = vec2(curl, twist) / 360.0;
    extra_waves = cosines_of(extra_turns.xxyy - vec4(0.0, 0.25, 0.0, 0.25));
    // Past this radius r^power outgrows r + |c| + |pole|, so every orbit escapes.
    float added = julia ? length(c) : 1.0;
    reach = min(exp2(min(log2(1.0 + added + abs(pole)) / max(power - 1.0, 0.01), 20.0)), bailout);
    levels = power_levels(reach);
    // And within this one the pole throws it past that.
    hollow_radius = min(pow(abs(pole) / (2.0 * reach + added + 1.0) + 1e-30, 1.0 / max(pole_power, 0.01)), 1.0);
    // Near the axis the power stretches more than the estimate knows, which shows where a Julia set is thin.
    return Bounds(reach, reach, power < STEEP || julia ? 0.55 : 1.0 - 0.4 * min(20.0 * abs(pole), 1.0));
}

float orbit_step(inout vec3 z, inout float slope, float squared) {
#ifdef WHOLE_POWER
    slope *= power * real_whole_power(sqrt(squared), power_digits(power - 1.0));
    z = triplex_whole_power(z, power_digits(power), extra_waves);
#else
    Spherical polar = spherical_of(z);
    float stretch, pole_stretch = 0.0;
    z = triplex_power(polar, power, extra_turns, stretch);
#ifndef PURE_POWER
    z += pole * triplex_power(polar, -pole_power, vec2(0.0), pole_stretch);
    hollow = max(hollow, 0.5 * (hollow_radius - sqrt(squared)) / max(slope, 1.0));
#endif
    slope = min(slope * (abs(power) * stretch + abs(pole) * pole_power * pole_stretch), 1e30);
#endif
    return squared;
}

// Roots and negative powers leave a solid that ends wherever some iteration meets the bailout.
float distance_to_bailout(vec3 p) {
    vec3 z = p;
    float slope = 1.0, furthest = length(p) - bailout;
    int left = power < STEEP ? iterations : 0;
    do {
        orbit_step(z, slope, dot(z, z));
        z += julia ? c : p;
        slope += julia ? 0.0 : 1.0;
        float radius = length(z), excess = radius > bailout ? bailout * log(radius / bailout) : radius - bailout;
        furthest = max(furthest, excess / max(slope, 1.0));
    } while (--left > 0 && dot(z, z) < 1e12);
    return furthest;
}

Probe scene_probe(vec3 p) {
    hollow = -1.0;
    Orbit orbit = orbit_from(p, c, 1.0);
    float distance = bounded_distance(orbit, power_distance(orbit.squared, orbit.slope, levels));
#if !defined(WHOLE_POWER) && !defined(PURE_POWER)
    distance = hollow > 0.0 ? max(distance, hollow) : distance;
    float gentle = distance_to_bailout(p);
    distance = power < STEEP ? gentle : distance;
#endif
    return Probe(distance, orbit.member, 1.1 - 2.0 * sqrt(orbit.trap), 1.0 - smoothstep(0.35, 0.9, orbit.start),
                 orbit.early);
}
