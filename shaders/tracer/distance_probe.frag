// What is round the eye. The last texel holds the way out and the clearance. Each of the others walks along the
// heading, never by more than a part of the free distance, which it measures a little to its own side.
#include "trace.glsl"

uniform vec3 u_heading;

layout(location = 0) out vec4 answer;

const int WALKERS = 63, STEPS = 10;
const float CLOSEST = 0.07; // of the clearance at the start

// Evenly over the sphere, along a golden-angle spiral.
vec3 side_of(int walker) {
    float height = 1.0 - (2.0 * float(walker) + 1.0) / float(WALKERS + 1), angle = 2.39996323 * float(walker);
    return vec3(sqrt(1.0 - height * height) * vec2(cos(angle), sin(angle)), height);
}

void main() {
    float stride = prepare().stride / u_stride;
    int walker = int(gl_FragCoord.x), left = STEPS;
    vec3 side = 0.3 * side_of(walker), walked = vec3(0.0);
    float clearance = stride * max(distance_at(u_eye), 0.0), free = clearance, widest = 1e9;
    do {
        free = stride * max(distance_at(u_eye + walked + side * free), 0.0);
        // In the open, steps would otherwise grow without end.
        widest = left == STEPS ? free : widest;
        walked += 0.4 * clamp(free - CLOSEST * widest, 0.0, widest) * u_heading;
    } while (--left > 0);

    Probe unused;
    vec3 outward = surface_normal(u_eye, 0.5 * clearance + 1e-6, -u_forward, unused);
    answer = walker < WALKERS ? vec4(walked, 0.0) : vec4(outward, clearance);
}
