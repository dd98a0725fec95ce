// One triangle that covers the viewport, at depth one half.
out vec2 v_place; // 0 to 1 across it

void main() {
    v_place = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(2.0 * v_place - 1.0, 0.0, 1.0);
}
