// What ISF promises both stages of a shader, in the spellings of versions 1 and 2 and of GLSL 1.20.
uniform vec2 RENDERSIZE;
uniform float TIME, TIMEDELTA;
uniform vec4 DATE;
uniform int FRAMEINDEX;

vec2 IMG_SIZE(sampler2D image) {
    return vec2(textureSize(image, 0));
}

vec4 IMG_NORM_PIXEL(sampler2D image, vec2 place) {
    return textureLod(image, place, 0.0);
}

vec4 IMG_PIXEL(sampler2D image, vec2 pixel) {
    return textureLod(image, pixel / IMG_SIZE(image), 0.0);
}

#define IMG_THIS_NORM_PIXEL(image) IMG_NORM_PIXEL(image, isf_FragNormCoord)
#define IMG_THIS_PIXEL(image) IMG_THIS_NORM_PIXEL(image)
#define vv_FragNormCoord isf_FragNormCoord
#define texture2D IMG_NORM_PIXEL
#define texture2DRect IMG_PIXEL
