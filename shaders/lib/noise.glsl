// From 0 to 1, and evenly spread over any small patch of pixels: the R2 sequence (Martin Roberts).
float pixel_noise(vec2 pixel) {
    return fract(dot(floor(pixel), vec2(0.7548776662, 0.5698402910)));
}
