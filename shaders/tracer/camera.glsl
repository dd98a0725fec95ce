// Rays through the picture's pixels.
uniform vec3 u_eye, u_forward, u_right, u_up;
uniform vec2 u_centre; // the point of the grid of rays that looks straight ahead; smoothing moves it about
uniform vec2 u_cell;   // the grid's spacing at distance 1

// A distance along a ray that stands for no hit.
const float MISS = 1e30;

vec3 ray_through(vec2 pixel) {
    vec2 offset = (pixel - u_centre) * u_cell;
    return normalize(u_forward + offset.x * u_right + offset.y * u_up);
}
