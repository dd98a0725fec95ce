#include "render/post/depth_of_field.h"

/* Past this share of the picture's height, the samples would be too sparse to make a smooth disc. */
static const double WIDEST = 0.035;

void depth_of_field_draw(const Common *common, const CameraValues *values, const Camera *camera, GLuint traced,
                         Target *blurred) {
    double ray = camera->pixel * camera->size.height / camera->rays.height, blur = values->aperture / ray;
    target_bind(blurred, camera->rays, 0);
    Draw draw = draw_begin(common->programs[COMMON_DEPTH_OF_FIELD]);
    draw_texture(&draw, "u_picture", traced);
    draw_float(&draw, "u_focus", values->focus * camera->distance);
    draw_float(&draw, "u_blur", blur);
    /* What is nearer than half the focus blurs more than the far distance does. */
    draw_float(&draw, "u_widest", fmin(2 * blur, WIDEST * camera->rays.height));
    draw_float(&draw, "u_phase", camera->jitter[0] + 0.5);
    draw_triangle();
}
