/*{
    "DESCRIPTION": "The Mandelbulb and its Julia sets, for any real power",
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
        {"NAME": "c", "TYPE": "point3D", "DEFAULT": [0.45, 0.5, -0.55], "MIN": -1, "MAX": 1, "LEGAL": [-100, 100],
         "LABEL": "The Julia set's constant"},
        {"NAME": "curl", "TYPE": "float", "DEFAULT": 0, "MIN": -180, "MAX": 180, "CYCLIC": true, "UNIT": "degrees",
         "LABEL": "Added to the polar angle: the buds roll from pole to pole"},
        {"NAME": "twist", "TYPE": "float", "DEFAULT": 0, "MIN": -180, "MAX": 180, "CYCLIC": true, "UNIT": "degrees",
         "LABEL": "Added to the azimuth: the buds turn round the axis"}
    ],
    "DEFAULTS": {"/camera/distance": 3.1, "/camera/yaw": 30, "/camera/pitch": 28, "/look/palette": "ember"},
    "SHORTCUTS": {"WHOLE_POWER": {"power": {"WHOLE": true, "MIN": 2, "MAX": 15}, "bailout": {"MAX": 16}}}
}*/
#include "lib/triplex.glsl"

vec2 extra_angles;
vec4 extra_turns;

Bounds scene_prepare() {
    extra_angles = radians(vec2(curl, twist));
    extra_turns = vec4(cos(extra_angles.x), sin(extra_angles.x), cos(extra_angles.y), sin(extra_angles.y));
    // Past this radius r^power outgrows r + |c|, so every orbit escapes.
    float reach = log2(1.0 + (julia ? length(c) : 1.0)) / max(power - 1.0, 0.01);
    float radius = min(exp2(min(reach, 20.0)), bailout);
    return Bounds(radius, radius, 1.0);
}

vec3 bulb_power(vec3 z, float squared, out float stretch) {
#ifdef WHOLE_POWER
    stretch = real_whole_power(sqrt(squared), power_digits(power - 1.0));
    return triplex_whole_power(z, power_digits(power), extra_turns);
#else
    return triplex_power(z, power, extra_angles, stretch);
#endif
}

Probe scene_probe(vec3 p) {
    float limit = bailout * bailout, start = dot(p, p), squared = min(start, limit), slope = 1.0;
    vec3 added = julia ? c : p, z = start > limit ? vec3(0.0, 0.0, bailout) : p;
    float trap = squared;
    int left = iterations;
    do {
        float stretch;
        z = bulb_power(z, squared, stretch) + added;
        slope = min(abs(power) * stretch * slope + (julia ? 0.0 : 1.0), 1e36);
        squared = dot(z, z);
        trap = min(trap, squared);
    } while (--left > 0 && squared <= limit && start <= limit);

    bool member = squared <= limit && start <= limit;
    float estimate = 0.25 * sqrt(squared) * log(max(squared, 1e-20)) / max(slope, 1e-20);
    // The estimate overshoots far away, and means nothing for the members of a set that has no attracting infinity.
    float radius = sqrt(start), distance = min(estimate, 0.5 * max(radius, 1.0));
    if (start > limit) distance = max(radius - bailout, 0.0) + 0.01 * bailout;
    if (member && power < 1.5) distance = 0.0;
    return Probe(distance, member, 1.1 - 2.0 * sqrt(trap), 1.0 - smoothstep(0.35, 0.9, start));
}
