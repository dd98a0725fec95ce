// Dithers the picture down to eight bits, so that dark gradients show no bands.
#include "finish.glsl"

void main() {
    write_dithered(picture_here());
}
