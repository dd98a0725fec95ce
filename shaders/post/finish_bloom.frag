// As finish.frag, with the bloom.
#include "add_bloom.glsl"
#include "finish.glsl"

void main() {
    write_dithered(with_bloom(picture_here()));
}
