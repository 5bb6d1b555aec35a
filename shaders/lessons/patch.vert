#version 400 core
// With tessellation, the vertices are only the
// corners of patches. They go on as they are.

in vec3 a_position;

void main() {
    gl_Position = vec4(a_position, 1.0);
}
