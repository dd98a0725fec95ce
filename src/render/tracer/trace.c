#include "render/tracer/trace.h"

#include "base/vector.h"
#include "render/tracer/look.h"

Draw trace_begin(const Trace *trace, Pass pass) {
    const LookValues *look = &trace->layer->look;
    Draw draw = variant_programs_begin(trace->programs, pass, trace->layer->inputs);
    feeds_set(trace->feeds, &draw, trace->programs->scene, trace->layer->inputs, &trace->picture->heard);
    camera_set_uniforms(&trace->camera, &draw);
    draw_float(&draw, "u_detail", trace->detail * trace->camera.pixel);
    draw_float(&draw, "u_stride", trace->stride);
    draw_float(&draw, "u_impatience", trace->impatience);
    look_set_plain_uniforms(look, &draw);
    draw_vector(&draw, "u_cut_normal", vector_at_angles(look->cut_yaw_deg, look->cut_pitch_deg).at, 3);
    return draw;
}
