#include "render/tracer/trace.h"

#include "base/vector.h"
#include "render/feeds/word.h"
#include "render/tracer/look.h"

static void set_cuts(const Trace *trace, const Draw *draw) {
    const LookValues *look = &trace->layer->look;
    Vector normal = vector_at_angles(look->cut_yaw_deg, look->cut_pitch_deg);
    draw_vector(draw, "u_cut_normal", normal.at, 3);
    draw_float(draw, "u_endless_cut_offset",
               vector_dot(trace->camera.target, normal) + trace->camera.scale * (1 - 2 * look->cut));
    if (!trace->programs->variant.has_tunnel) return;
    draw_vector(draw, "u_tunnel_centre", trace->tunnel.centre.at, 3);
    draw_vector(draw, "u_tunnel_axis", trace->tunnel.axis.at, 3);
    draw_float(draw, "u_tunnel_ring", trace->tunnel.ring_radius);
    draw_float(draw, "u_tunnel_radius", trace->tunnel.radius);
}

bool trace_counts_steps(const Trace *trace) {
    return (View)trace->layer->look.view == VIEW_LIT && (Colouring)trace->layer->look.colouring == COLOURING_STEPS;
}

static bool has_photo(const Trace *trace) {
    return trace->feeds->photo || trace->feeds->below.texture;
}

bool trace_wears_photo(const Trace *trace) {
    return trace->layer->look.wear > 0 && has_photo(trace);
}

bool trace_mirrors_photo(const Trace *trace) {
    const LookValues *look = &trace->layer->look;
    return look->reflect > 0 && (Reflects)look->reflects == REFLECTS_PICTURE && has_photo(trace);
}

Draw trace_begin(const Trace *trace, Pass pass) {
    const LookValues *look = &trace->layer->look;
    Draw draw = variant_programs_begin(trace->programs, pass, trace->layer->inputs);
    feeds_set(trace->feeds, &draw, trace->programs->scene, trace->layer->inputs, &trace->picture->heard);
    feeds_set_palette(trace->feeds, &draw, look);
    camera_set_uniforms(&trace->camera, &draw);
    draw_float(&draw, "u_detail", trace->detail * trace->camera.pixel);
    draw_float(&draw, "u_stride", trace->stride);
    draw_float(&draw, "u_impatience", trace->impatience);
    draw_int(&draw, "u_counts_steps", trace_counts_steps(trace));
    look_set_plain_uniforms(look, &draw);
    set_cuts(trace, &draw);
    if (scene_has_word(trace->programs->scene))
        word_set_uniforms(&trace->layer->word, (int)*scene_input(trace->programs->scene, trace->layer, "iterations"),
                          &draw);
    return draw;
}
