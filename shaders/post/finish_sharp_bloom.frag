// As finish_sharp.frag, with the bloom.
#include "add_bloom.glsl"
#include "finish.glsl"
#include "sharpen.glsl"

void main() {
    write_dithered(with_bloom(sharpened(u_picture)));
}
