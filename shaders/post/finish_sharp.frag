// As finish.frag, for a solid's live picture.
#include "finish.glsl"
#include "sharpen.glsl"

void main() {
    write_dithered(sharpened(u_picture));
}
