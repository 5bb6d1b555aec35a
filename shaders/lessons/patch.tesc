#version 400 core
// Runs for each corner of a patch, and decides
// how finely the patch is cut up.
layout(vertices = 3) out;

uniform float level;  // [1, 32] = 12 Pieces along each edge.

void main() {
    gl_out[gl_InvocationID].gl_Position =
        gl_in[gl_InvocationID].gl_Position;
    gl_TessLevelInner[0] = level;
    gl_TessLevelOuter[0] = level;
    gl_TessLevelOuter[1] = level;
    gl_TessLevelOuter[2] = level;
}
