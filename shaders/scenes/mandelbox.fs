/*{
    "DESCRIPTION": "The Mandelbox and its Julia sets: a box fold, a sphere fold and a scaling",
    "CREDIT": "Tom Lowe; distance estimate after Mikael Hvidtfeldt Christensen",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 1,
    "INPUTS": [
        {"NAME": "scale", "TYPE": "float", "DEFAULT": 2.4, "MIN": 2, "MAX": 3.2, "LEGAL": [-16, 16],
         "LABEL": "The factor at each iteration; -3 to -1.5 give a smaller box that looks grown, not built"},
        {"NAME": "fold", "TYPE": "float", "DEFAULT": 1, "MIN": 0.7, "MAX": 1.3, "LEGAL": [0, 100],
         "LABEL": "Half the width of the folding box"},
        {"NAME": "radius", "TYPE": "float", "DEFAULT": 1, "MIN": 0.7, "MAX": 1.4, "LEGAL": [0.001, 100],
         "LABEL": "Of the sphere in which points are inverted"},
        {"NAME": "min_radius", "TYPE": "float", "DEFAULT": 0.5, "MIN": 0.1, "MAX": 0.7, "LEGAL": [0.001, 100],
         "LABEL": "Inside this, points are scaled instead"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 10, "MIN": 8, "MAX": 24, "LEGAL": [1, 256],
         "LABEL": "More give finer detail"},
        {"NAME": "bailout", "TYPE": "float", "DEFAULT": 100, "MIN": 16, "MAX": 256, "LEGAL": [1.1, 1e6],
         "LABEL": "An orbit past this radius has escaped"},
        {"NAME": "julia", "TYPE": "bool", "DEFAULT": false, "LABEL": "Add c at every iteration, not the point itself"},
        {"NAME": "c", "TYPE": "point3D", "DEFAULT": [2.4, 2.4, 2.4], "MIN": -3, "MAX": 3, "LEGAL": [-100, 100],
         "LABEL": "The Julia set's constant"}
    ],
    "DEFAULTS": {"/camera/distance": 20.5, "/camera/yaw": 35, "/camera/pitch": 25, "/look/palette": "gold"}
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
    // Later iterations count for less, so that colours follow the large forms and do not turn to noise.
    float trap = 1e9, handicap = 1.0;
    int left = iterations;
    do {
        z = 2.0 * clamp(z, -fold, fold) - z;
        float folded = dot(z, z);
        float factor = outer / (folded < inner ? inner : min(folded, outer));
        z = z * (factor * scale) + added;
        slope = min(slope * factor * abs(scale) + (julia ? 0.0 : 1.0), 1e36);
        squared = dot(z, z);
        trap = min(trap, (folded + 0.1 * outer) * handicap);
        handicap = min(1.5 * handicap, 1e9);
    } while (--left > 0 && squared <= limit);

    bool member = squared <= limit && dot(p, p) <= limit;
    float nearest = sqrt(trap / outer);
    return Probe(sqrt(squared) / max(slope, 1e-20), member, 0.85 - 0.55 * nearest, 1.0 - smoothstep(0.45, 0.85, nearest));
}
