/*{
    "DESCRIPTION": "The Mandelbox and its Julia sets: a box fold, a sphere fold and a scaling",
    "CREDIT": "Tom Lowe; distance estimate after Mikael Hvidtfeldt Christensen",
    "ISFVSN": "2",
    "SOLID": true,
    "INPUTS": [
        {"NAME": "scale", "TYPE": "float", "DEFAULT": -1.8, "MIN": -3, "MAX": -1.4, "LEGAL": [-16, 16],
         "LABEL": "The factor at each iteration; positive ones give a much larger box"},
        {"NAME": "fold", "TYPE": "float", "DEFAULT": 1, "MIN": 0.7, "MAX": 1.3, "LEGAL": [0, 100],
         "LABEL": "Half the width of the folding box"},
        {"NAME": "radius", "TYPE": "float", "DEFAULT": 1, "MIN": 0.7, "MAX": 1.4, "LEGAL": [0.001, 100],
         "LABEL": "Of the sphere in which points are inverted"},
        {"NAME": "min_radius", "TYPE": "float", "DEFAULT": 0.5, "MIN": 0.1, "MAX": 0.7, "LEGAL": [0.001, 100],
         "LABEL": "Inside this, points are scaled instead"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 13, "MIN": 9, "MAX": 24, "LEGAL": [1, 256],
         "LABEL": "More give finer detail"},
        {"NAME": "bailout", "TYPE": "float", "DEFAULT": 100, "MIN": 16, "MAX": 256, "LEGAL": [1.1, 1e6],
         "LABEL": "An orbit past this radius has escaped"},
        {"NAME": "julia", "TYPE": "bool", "DEFAULT": false, "LABEL": "Add c at every iteration, not the point itself"},
        {"NAME": "c", "TYPE": "point3D", "DEFAULT": [0.6, -0.9, 1.2], "MIN": -2, "MAX": 2, "LEGAL": [-100, 100],
         "LABEL": "The Julia set's constant"}
    ],
    "DEFAULTS": {"/camera/distance": 8, "/camera/yaw": 35, "/camera/pitch": 25, "/look/palette": "gold"}
}*/

Bounds scene_prepare() {
    // Past this half-width a coordinate grows at every iteration, provided that the sphere fold never shrinks it.
    float gain = abs(scale), excess = max(gain - 1.0, 1e-3);
    float half_width = scale < 0.0 ? 2.0 * fold : 2.0 * fold * (gain + 1.0) / excess;
    if (julia) half_width = (2.0 * fold * gain + max(abs(c.x), max(abs(c.y), abs(c.z)))) / excess;
    if (gain < 1.05 || min_radius > radius) half_width = bailout;
    half_width = min(half_width, bailout);
    return Bounds(min(sqrt(3.0) * half_width, bailout), half_width, 1.0);
}

Probe scene_probe(vec3 p) {
    float limit = bailout * bailout, outer = radius * radius, inner = min_radius * min_radius;
    float squared, slope = 1.0;
    vec3 added = julia ? c : p, z = p;
    vec2 trap = vec2(1e9);
    int left = iterations;
    do {
        z = 2.0 * clamp(z, -fold, fold) - z;
        float folded = dot(z, z);
        float factor = outer / (folded < inner ? inner : min(folded, outer));
        z = z * (factor * scale) + added;
        slope = min(slope * factor * abs(scale) + (julia ? 0.0 : 1.0), 1e36);
        squared = dot(z, z);
        trap = min(trap, vec2(folded, squared));
    } while (--left > 0 && squared <= limit);

    bool member = squared <= limit && dot(p, p) <= limit;
    float hue = 0.55 * sqrt(trap.x / outer) + 0.2 * sqrt(trap.y);
    return Probe(sqrt(squared) / max(slope, 1e-20), member, hue, 1.0 - smoothstep(0.0, 0.12, trap.x / outer));
}
