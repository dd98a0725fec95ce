#include "render/foreign_host.h"

#include <math.h>
#include <string.h>

static const double SAMPLE_RATE_HZ = 48000;

static void find_value(const HostMoment *moment, const HostUniform *uniform, double value[4]) {
    double width = moment->size.width, height = moment->size.height;
    switch (uniform->value) {
    case HOST_TIME: value[0] = moment->time_s; break;
    case HOST_INTERVAL: value[0] = moment->interval_s; break;
    case HOST_FRAME_RATE: value[0] = 1 / fmax(moment->interval_s, 0.001); break;
    case HOST_FRAME: value[0] = moment->frame; break;
    case HOST_SAMPLE_RATE: value[0] = SAMPLE_RATE_HZ; break;
    case HOST_DATE:
        memcpy(value, moment->date, sizeof moment->date);
        value[1] -= 1;
        break;
    case HOST_SIZE: memcpy(value, (double[]){width, height, 1, 1}, 4 * sizeof *value); break;
    case HOST_SURFACE_SIZE: memcpy(value, (double[]){width / height, 1}, 2 * sizeof *value); break;
    case HOST_MOUSE:
    case HOST_MOUSE_PIXELS:
        for (int i = 0; i < uniform->parts; i++)
            value[i] =
                moment->inputs[scene_input_index(moment->scene, uniform->name)][i] * (uniform->value == HOST_MOUSE ? 1
                                                                                      : i % 2 ? height
                                                                                              : width);
        break;
    }
}

static void set_channel(const HostMoment *moment, const Channel *channel, Draw *draw) {
    const SamplerPicture *source = &moment->pictures[textures_find(&moment->scene->textures, channel->source.chars)];
    /* The layer below and the sound are read as the site reads a video: with a linear filter, and clamped. */
    GLuint sampler =
        source->has_mipmap || source->is_buffer ? moment->common->samplers[channel->filter][channel->repeats] : 0;
    if (draw_uses(draw, channel->name.chars)) draw_sampled(draw, channel->name.chars, source->picture.texture, sampler);
    Size size = source->picture.texture ? source->picture.size : moment->size;
    if (channel->size_parts)
        draw_vector(draw, channel->size_name.chars, (double[]){size.width, size.height, 1, 1}, channel->size_parts);
    if (channel->time_name.chars[0]) draw_float(draw, channel->time_name.chars, moment->time_s);
}

void foreign_host_set(const HostMoment *moment, int pass, Draw *draw) {
    const Foreign *foreign = moment->scene->foreign;
    for (const HostUniform *uniform = foreign->uniforms; uniform < foreign->uniforms + foreign->uniform_count;
         uniform++) {
        double value[4] = {0};
        find_value(moment, uniform, value);
        if (uniform->parts == 0)
            draw_int(draw, uniform->name, (int)value[0]);
        else
            draw_vector(draw, uniform->name, value, uniform->parts);
    }
    draw_vector(draw, "nacci_size", (double[]){moment->size.width, moment->size.height}, 2);
    for (int i = 0; i < foreign->passes[pass].channel_count; i++)
        set_channel(moment, &foreign->passes[pass].channels[i], draw);
}

bool foreign_host_wants_mipmap(const Foreign *foreign, const char *buffer) {
    for (const ForeignPass *pass = foreign->passes; pass < foreign->passes + foreign->pass_count; pass++)
        for (const Channel *channel = pass->channels; channel < pass->channels + pass->channel_count; channel++)
            if (channel->filter == FILTER_MIPMAP && strcmp(channel->source.chars, buffer) == 0) return true;
    return false;
}
