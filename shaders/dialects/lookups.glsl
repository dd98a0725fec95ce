// Every channel is a flat picture. One that is read with three coordinates is a volume if it is a column of square
// slices, a cube map if it is a row of six faces, and otherwise a panorama.

// The faces go +x, -x, +y, -y, +z, -z, each the way up that OpenGL has it.
vec2 nacci_face_place(vec3 way, float side) {
    vec3 size = abs(way);
    vec3 face = size.x >= max(size.y, size.z) ? vec3(vec2(-way.z * sign(way.x), way.y) / max(size.x, 1e-30), float(way.x < 0.0))
              : size.y >= size.z ? vec3(vec2(way.x, -way.z * sign(way.y)) / size.y, 2.0 + float(way.y < 0.0))
                                 : vec3(vec2(way.x * sign(way.z), way.y) / size.z, 4.0 + float(way.z < 0.0));
    vec2 within = 0.5 + 0.5 * clamp(face.xy, 1.0 / side - 1.0, 1.0 - 1.0 / side);
    return vec2((face.z + within.x) / 6.0, within.y);
}

vec2 nacci_panorama_place(vec3 way, float height) {
    float level = length(way.xz) + 1e-20, up = 0.5 + atan(way.y, level) / 3.14159265;
    return vec2(0.5 + atan(way.x, level > 1e-19 ? -way.z : 1.0) / 6.28318531, clamp(up, 0.5 / height, 1.0 - 0.5 / height));
}

// Each fetch is filtered along x alone, so that no slice bleeds into the next.
vec4 nacci_volume_at(sampler2D volume, vec3 place, float side) {
    vec2 cell = floor(place.yz * side - 0.5), share = place.yz * side - 0.5 - cell;
    vec4 ends = mod(vec4(cell, cell + 1.0), side), rows = (ends.xzxz + side * ends.yyww + 0.5) / (side * side);
    return mix(mix(textureLod(volume, vec2(place.x, rows.x), 0.0), textureLod(volume, vec2(place.x, rows.y), 0.0), share.x),
               mix(textureLod(volume, vec2(place.x, rows.z), 0.0), textureLod(volume, vec2(place.x, rows.w), 0.0), share.x),
               share.y);
}

vec4 nacci_textureLod(sampler2D picture, vec3 place, float level) {
    vec2 size = vec2(max(textureSize(picture, 0), 1));
    if (size.y == size.x * size.x) return nacci_volume_at(picture, place, size.x);
    return textureLod(picture, size.x == 6.0 * size.y ? nacci_face_place(place, size.y) : nacci_panorama_place(place, size.y), level);
}

vec4 nacci_texture(sampler2D picture, vec3 place) {
    return nacci_textureLod(picture, place, 0.0);
}

vec4 nacci_texture(sampler2D picture, vec3 place, float bias) {
    return nacci_textureLod(picture, place, bias);
}

vec4 nacci_textureGrad(sampler2D picture, vec3 place, vec3 across, vec3 up) {
    return nacci_textureLod(picture, place, 0.0);
}

vec4 nacci_texelFetch(sampler2D volume, ivec3 cell, int level) {
    int side = max(textureSize(volume, 0).x, 1);
    ivec3 within = clamp(cell, 0, side - 1);
    return texelFetch(volume, ivec2(within.x, within.y + side * within.z), 0);
}

vec4 nacci_texture(sampler2D picture, vec2 place) {
    return texture(picture, place);
}

vec4 nacci_texture(sampler2D picture, vec2 place, float bias) {
    return texture(picture, place, bias);
}

vec4 nacci_textureLod(sampler2D picture, vec2 place, float level) {
    return textureLod(picture, place, level);
}

vec4 nacci_textureGrad(sampler2D picture, vec2 place, vec2 across, vec2 up) {
    return textureGrad(picture, place, across, up);
}

// WebGL gives zero for a texel that is not there, where OpenGL may give anything.
vec4 nacci_texelFetch(sampler2D picture, ivec2 texel, int level) {
    ivec2 last = max(textureSize(picture, level) - 1, 0), within = clamp(texel, ivec2(0), last);
    return within == texel ? texelFetch(picture, within, level) : vec4(0.0);
}
