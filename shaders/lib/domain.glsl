// Domain colouring, in linear light: the azimuth is the hue, the radius the saturation, and the polar angle the
// brightness. `shift` turns the hues, once round from 0 to 1.
vec3 domain_colour(vec3 z, float shift) {
    const vec3 PHASES = vec3(0.0, 2.0943951, 4.1887902);
    z = clamp(z, -1e6, 1e6);
    vec2 around = z.xy * inversesqrt(dot(z.xy, z.xy) + 1e-20);
    vec3 angles = PHASES - 6.2831853 * shift;
    vec3 hue = 0.55 + 0.45 * (around.x * cos(angles) + around.y * sin(angles));
    float squared = dot(z, z), height = z.z * inversesqrt(squared + 1e-20);
    vec3 screen = mix(vec3(1.0), hue, squared / (squared + 0.04)) * (0.78 + 0.22 * height);
    return screen * screen;
}
