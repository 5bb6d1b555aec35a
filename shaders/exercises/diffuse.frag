#version 330 core
#include "inputs.glsl"

in vec3 v_position;
in vec3 v_normal;
out vec4 fragColor;

void main() {
    vec3 color = u_ambient * u_material.ambient;
    // Add the diffuse term here.

    fragColor = vec4(color, 1.0);
}
