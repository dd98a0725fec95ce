/*{
    "DESCRIPTION": "The Mandelbrot set and its Julia sets, sharp to a zoom of 2^40",
    "CREDIT": "Benoit Mandelbrot; colouring after Risto A. Paju; rebasing after Zhuoran",
    "ISFVSN": "2",
    "NUMBER": 10,
    "INPUTS": [
        {"NAME": "centre", "TYPE": "point2D", "DEFAULT": [-0.7791808680616472, 0.13452243494653077], "MIN": -2,
         "MAX": 2, "LEGAL": [-1000, 1000], "LABEL": "The point in the middle of the picture"},
        {"NAME": "zoom", "TYPE": "float", "DEFAULT": 8.9, "MIN": 0, "MAX": 40, "LEGAL": [-10, 48],
         "LABEL": "Each 1 doubles the size"},
        {"NAME": "span", "TYPE": "float", "DEFAULT": 2, "MIN": 1, "MAX": 4, "LEGAL": [0.001, 100],
         "LABEL": "Half the picture's width at zoom 0"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 2500, "MIN": 100, "MAX": 5000, "LEGAL": [1, 10000],
         "LABEL": "Deeper zooms need more"},
        {"NAME": "julia", "TYPE": "bool", "DEFAULT": false, "LABEL": "Add c at every iteration, not the point itself"},
        {"NAME": "c", "TYPE": "point2D", "DEFAULT": [-0.78, 0.15], "MIN": -1, "MAX": 1, "LEGAL": [-2, 2],
         "LABEL": "The Julia set's constant"},
        {"NAME": "equalise", "TYPE": "float", "DEFAULT": 0.2, "MIN": 0.1, "MAX": 0.4, "LEGAL": [0.01, 1],
         "LABEL": "The power of the escape time that colours follow"},
        {"NAME": "edges", "TYPE": "float", "DEFAULT": 0, "MIN": 0, "MAX": 1,
         "LABEL": "Draws the picture's Laplacian"}
    ],
    "PASSES": [{"TARGET": "times", "FLOAT": true, "WIDTH": "$WIDTH * ceil($edges)", "HEIGHT": "$HEIGHT * ceil($edges)"},
               {}],
    "DEFAULTS": {"/look/palette": "ember"},
    "SHORTCUTS": {
        "SHALLOW_WITHOUT_EDGES": {"zoom": {"MAX": 10}, "span": {"MIN": 1}, "edges": {"MAX": 0}},
        "SHALLOW": {"zoom": {"MAX": 10}, "span": {"MIN": 1}}
    }
}*/
#ifdef SHALLOW_WITHOUT_EDGES
#define SHALLOW
#endif
#define HALF_WIDTH span
#include "lib/complex.glsl"
#include "lib/plane.glsl"
#include "lib/reference.glsl"

const float HORIZON = 1024.0;

// The smooth escape time of the point at this offset from the centre, or -1 if it outlasts `most` iterations.
float escape_time(vec2 offset, int most) {
    int done = 0;
#ifdef SHALLOW
    vec2 z = centre + offset, added = julia ? c : z;
    do z = complex_square(z) + added;
    while (++done < most && dot(z, z) <= HORIZON * HORIZON);
#else
    // Only the difference from a reference orbit is followed. Where the orbit comes nearer to 0 than to that, or the
    // reference ends, it goes on as a difference from the orbit of 0.
    vec2 difference = offset, added = julia ? vec2(0.0) : offset, reference = centre, z;
    int index = 0;
    do {
        difference = complex_product(2.0 * reference + difference, difference) + added;
        vec3 next = reference_at(++index);
        z = next.xy + difference;
        bool starts_over = next.z > 0.0 || dot(z, z) < dot(difference, difference);
        difference = starts_over ? z : difference;
        reference = starts_over ? vec2(0.0) : next.xy;
        index = starts_over ? ORBIT_OF_ZERO : index;
    } while (++done < most && dot(z, z) <= HORIZON * HORIZON);
    z = reference + difference; // the same, but llvmpipe lets z itself run on after the loop has ended
#endif
    float log_radius = 0.5 * log(max(dot(z, z), 2.0));
    return dot(z, z) <= HORIZON * HORIZON ? -1.0 : max(float(done) - log2(log_radius / log(HORIZON)), 1e-3);
}

// Deep down, times differ by a smaller share, so the colours are made to run faster.
float level_of(float time) {
    return pow(time < 0.0 ? float(iterations) : time, equalise) * 0.32 / equalise * (1.0 + max(zoom - 9.0, 0.0) / 8.0);
}

float time_at(ivec2 pixel) {
    return texelFetch(times, clamp(pixel, ivec2(0), textureSize(times, 0) - 1), 0).r;
}

// At the picture's border the stencil moves in by a pixel.
float laplacian_at(ivec2 pixel) {
    ivec2 middle = max(min(pixel, textureSize(times, 0) - 2), 1);
    return level_of(time_at(middle - ivec2(1, 0))) + level_of(time_at(middle + ivec2(1, 0))) +
           level_of(time_at(middle - ivec2(0, 1))) + level_of(time_at(middle + ivec2(0, 1))) -
           4.0 * level_of(time_at(middle));
}

// Edges need the neighbours' times, so the first pass keeps them all. With no edges it shrinks to one pixel.
void main() {
    bool is_kept = PASSINDEX > 0 && edges > 0.0;
    float time = escape_time(plane_offset(), is_kept ? 1 : iterations);
    if (PASSINDEX == 0) {
        gl_FragColor = vec4(time);
        return;
    }
#ifdef SHALLOW_WITHOUT_EDGES
    float laplacian = 0.0;
#else
    float laplacian = laplacian_at(ivec2(gl_FragCoord.xy));
    time = is_kept ? time_at(ivec2(gl_FragCoord.xy)) : time;
#endif

    // The palette's bands are lit as if they were a relief, and melt together where they are finer than a pixel.
    float level = level_of(time);
    vec2 slope = vec2(dFdx(time), dFdy(time)) * (equalise * level / max(time, 1e-3));
    float steepness = length(slope), relief = dot(slope, vec2(0.6, -0.8)) / (steepness + 0.002);
    vec3 light = mix(palette_colour(level), palette_mean(), smoothstep(0.04, 0.3, steepness * abs(u_palette_spread)));
    light *= (0.8 + 0.3 * relief / (1.0 + 12.0 * steepness)) * (0.3 + 0.9 * steepness / (steepness + 0.004));
    light = time < 0.0 ? u_sky_low : light * vignette();
    float edge = min(12.0 * abs(laplacian), 1.0);
    light = mix(light, edge * (palette_colour(level) + 0.3 * edge), edges);
    gl_FragColor = u_inspecting ? vec4(vec3(time < 0.0), 1.0) : shown(light);
}
