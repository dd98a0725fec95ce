// Rays through the picture's pixels.
uniform vec3 u_eye, u_forward, u_right, u_up;
uniform vec2 u_centre; // the point of the picture that looks straight ahead, in pixels; smoothing moves it about
uniform float u_pixel; // a pixel's width at distance 1
uniform int u_field;    // 0 traces every pixel; 1 or 2, one colour of a checkerboard, packed into half the rows

// A distance along a ray that stands for no hit.
const float MISS = 1e30;

// The pixel of the picture that this fragment traces.
vec2 pixel_here() {
    ivec2 here = ivec2(gl_FragCoord.xy);
    return vec2(here.x, u_field > 0 ? 2 * here.y + ((here.x + u_field) & 1) : here.y) + 0.5;
}

vec3 ray_through(vec2 pixel) {
    vec2 offset = (pixel - u_centre) * u_pixel;
    return normalize(u_forward + offset.x * u_right + offset.y * u_up);
}
