// Stretches the picture over the window with a Catmull-Rom filter, which stays sharp where a linear one blurs. The two
// middle texels of each row share a linear fetch, and the corners weigh too little to need one.
uniform sampler2D u_picture;

in vec2 v_place;
out vec4 colour;

vec3 at(float x, float y) {
    return textureLod(u_picture, vec2(x, y), 0.0).rgb;
}

void main() {
    vec2 size = vec2(textureSize(u_picture, 0)), middle = floor(v_place * size - 0.5) + 0.5;
    vec2 t = v_place * size - middle, rest = 1.0 - t;
    vec2 before = -0.5 * t * rest * rest, after = -0.5 * t * t * rest, inner = 1.0 - before - after;
    vec2 centre = (middle + t * (0.5 + t * (2.0 - 1.5 * t)) / inner) / size;
    vec2 low = (middle - 1.0) / size, high = (middle + 2.0) / size;
    vec4 outer = vec4(before, after) * inner.yxyx;
    vec3 sum = inner.x * inner.y * at(centre.x, centre.y) + outer.x * at(low.x, centre.y) + outer.y *
        at(centre.x, low.y) +
               outer.z * at(high.x, centre.y) + outer.w * at(centre.x, high.y);
    colour = vec4(sum / (inner.x * inner.y + dot(outer, vec4(1.0))), 1.0);
}
