// This pixel's ray and where it ended, for the passes after the march.
#include "camera.glsl"
#include "lib/texel.glsl"

uniform sampler2D u_travelled;

struct Hit {
    vec3 ray, position;
    float travelled, depth, steps;
};

vec4 fetch_here(sampler2D picture) {
    return texel_at(picture, gl_FragCoord.xy);
}

Hit hit_here() {
    vec3 ray = ray_through(gl_FragCoord.xy);
    vec3 marched = fetch_here(u_travelled).xyz;
    return Hit(ray, u_eye + ray * min(marched.x, 1e9), marched.x, marched.y, marched.z);
}

// Along the line of sight, and within a half float.
float depth_of(Hit hit) {
    return min(hit.travelled * dot(hit.ray, u_forward), 5e4);
}
