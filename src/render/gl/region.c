#include "render/gl/region.h"

#include "render/gl/program.h"

Region region_whole(Size size) {
    return (Region){0, 0, size.width, size.height};
}

void region_draw_inside(Region region) {
    if (region.right <= region.left || region.top <= region.bottom) return;
    glEnable(GL_SCISSOR_TEST);
    glScissor(region.left, region.bottom, region.right - region.left, region.top - region.bottom);
    draw_triangle();
    glDisable(GL_SCISSOR_TEST);
}

void region_draw_outside(Region region, Size size) {
    region_draw_inside((Region){0, 0, region.left, size.height});
    region_draw_inside((Region){region.right, 0, size.width, size.height});
    region_draw_inside((Region){region.left, 0, region.right, region.bottom});
    region_draw_inside((Region){region.left, region.top, region.right, size.height});
}
