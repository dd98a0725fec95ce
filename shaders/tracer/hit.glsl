// This pixel's ray and where it ended, for the passes after the march.
#include "camera.glsl"

uniform sampler2D u_travelled;

struct Hit {
    vec3 ray, position;
    float travelled, depth, steps;
};

vec4 fetch_here(sampler2D picture) {
    return texelFetch(picture, ivec2(gl_FragCoord.xy), 0);
}

Hit hit_here() {
    vec3 ray = ray_through(pixel_here());
    vec3 marched = fetch_here(u_travelled).xyz;
    return Hit(ray, u_eye + ray * min(marched.x, 1e9), marched.x, marched.y, marched.z);
}
