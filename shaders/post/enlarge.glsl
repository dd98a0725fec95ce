// Enlarges a picture along its edges. The twelve nearest texels are weighed by a kernel that is stretched along
// whatever edge runs through them and narrowed across it (after the steering kernels of Takeda, Farsiu and Milanfar).
#include "lib/texel.glsl"

// At a clean edge, squared distances along it count for so much less, and those across it for so much more.
const float ALONG = 0.5, ACROSS = 0.1;
// The kernel's negative lobe begins at a squared distance of 1, and ends at this one.
const float REACH = 2.8;
// How far a colour may pass those of the four nearest texels.
const float OVERSHOOT = 0.02;

// A row of four texels, one to a column.
mat4x3 row_at(sampler2D picture, vec2 start) {
    return mat4x3(texel_at(picture, start).rgb, texel_at(picture, start + vec2(1.0, 0.0)).rgb,
                  texel_at(picture, start + vec2(2.0, 0.0)).rgb, texel_at(picture, start + vec2(3.0, 0.0)).rgb);
}

// `form` gives the squared distance, from x squared, xy and y squared.
vec4 kernel_at(vec4 x, vec4 y, vec3 form) {
    vec4 squared = form.x * x * x + form.y * x * y + form.z * y * y, window = max(1.0 - squared * (1.0 / REACH), 0.0);
    return window * window * (1.0 - squared);
}

// From the gradients at the four nearest texels, and their weights.
vec3 steered_form(vec4 right, vec4 up, vec4 weights) {
    vec3 tensor = vec3(dot(right * right, weights), dot(right * up, weights), dot(up * up, weights));
    vec2 slant = vec2(tensor.x - tensor.z, 2.0 * tensor.y) / (tensor.x + tensor.z + 1e-4);
    float clarity = length(slant);
    return (1.0 - ALONG * clarity) * vec3(1.0, 0.0, 1.0) +
           (ALONG + ACROSS) * vec3(0.5 * (clarity + slant.x), slant.y, 0.5 * (clarity - slant.x));
}

// `place` goes from 0 to 1 across the picture.
vec3 enlarged(sampler2D picture, vec2 place) {
    const vec3 GREY = vec3(0.3, 0.5, 0.2);
    vec2 pixel = place * vec2(textureSize(picture, 0)), corner = floor(pixel - 0.5) + 0.5, t = pixel - corner;
    mat4x3 low = row_at(picture, corner - vec2(1.0, 0.0)), high = row_at(picture, corner + vec2(-1.0, 1.0));
    // These are the two texels below those rows' middles, and the two above.
    mat4x3 outer = mat4x3(texel_at(picture, corner + vec2(0.0, -1.0)).rgb, texel_at(picture, corner + vec2(1.0, -1.0)).rgb,
                          texel_at(picture, corner + vec2(0.0, 2.0)).rgb, texel_at(picture, corner + vec2(1.0, 2.0)).rgb);

    vec4 low_grey = GREY * low, high_grey = GREY * high, outer_grey = GREY * outer, sides = vec4(1.0 - t, t);
    vec3 form = steered_form(vec4(low_grey.zw - low_grey.xy, high_grey.zw - high_grey.xy),
                             vec4(high_grey.yz - outer_grey.xy, outer_grey.zw - low_grey.yz), sides.xzxz * sides.yyww);

    vec4 columns = vec4(-1.0, 0.0, 1.0, 2.0) - t.x, rows = vec4(-1.0, 0.0, 1.0, 2.0) - t.y;
    vec4 low_weights = kernel_at(columns, rows.yyyy, form), high_weights = kernel_at(columns, rows.zzzz, form);
    vec4 outer_weights = kernel_at(columns.yzyz, rows.xxww, form);
    vec3 mean = (low * low_weights + high * high_weights + outer * outer_weights) /
                dot(low_weights + high_weights + outer_weights, vec4(1.0));
    return clamp(mean, min(min(low[1], low[2]), min(high[1], high[2])) - OVERSHOOT,
                 max(max(low[1], low[2]), max(high[1], high[2])) + OVERSHOOT);
}
