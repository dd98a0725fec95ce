#include "render/shaders/common.h"

bool common_init(Common *common, const Library *library, Error *error) {
    static const char *const FILES[COMMON_COUNT] = {"tracer/light.frag",        "tracer/sky.frag",
                                                    "tracer/world_light.frag",  "tracer/air.frag",
                                                    "tracer/steps.frag",        "tracer/inspect.frag",
                                                    "post/depth_of_field.frag", "post/temporal.frag",
                                                    "post/bloom_gather.frag",   "post/bloom_blur.frag",
                                                    "post/finish.frag",         "post/finish_bloom.frag",
                                                    "post/finish_sharp.frag",   "post/finish_sharp_bloom.frag",
                                                    "post/gather_sample.frag",  "post/settle.frag",
                                                    "post/blend.frag",          "post/copy.frag",
                                                    "post/shrink.frag",         "tracer/wear.frag",
                                                    "tracer/mirror_photo.frag"};
    for (Filter filter = 0; filter < FILTER_COUNT; filter++)
        for (int repeats = 0; repeats < 2; repeats++)
            common->samplers[filter][repeats] = sampler_create(filter, repeats);
    common->unfiltered = common->samplers[FILTER_NEAREST][false];
    for (int i = 0; i < COMMON_COUNT; i++) {
        common->programs[i] = program_create_bundled(library, FILES[i], error);
        if (!common->programs[i]) return false;
    }
    return true;
}

void common_free(Common *common) {
    for (Filter filter = 0; filter < FILTER_COUNT; filter++) glDeleteSamplers(2, common->samplers[filter]);
    for (int i = 0; i < COMMON_COUNT; i++) glDeleteProgram(common->programs[i]);
}

void common_copy(const Common *common, GLuint texture, double share) {
    Draw draw = draw_begin(common->programs[COMMON_COPY]);
    draw_texture(&draw, "u_picture", texture);
    draw_triangle_mixed(share);
}

void common_shrink(const Common *common, GLuint texture, Size size, int samples, double power) {
    Draw draw = draw_begin(common->programs[COMMON_SHRINK]);
    draw_texture(&draw, "u_picture", texture);
    draw_vector(&draw, "u_spacing", (double[]){1.0 / (samples * size.width), 1.0 / (samples * size.height)}, 2);
    draw_int(&draw, "u_samples", samples);
    draw_float(&draw, "u_power", power);
    draw_triangle();
}
