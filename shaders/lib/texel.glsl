// One texel of a texture that is bound with no filter. `pixel` counts as gl_FragCoord does, and is clamped to the
// edges. On llvmpipe this takes half the time of texelFetch.
vec4 texel_at(sampler2D picture, vec2 pixel) {
    return textureLod(picture, pixel * (1.0 / vec2(textureSize(picture, 0))), 0.0);
}
