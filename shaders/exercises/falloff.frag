#version 330 core
#include "inputs.glsl"

in vec3 v_position;
in vec3 v_normal;
out vec4 fragColor;

void main() {
    vec3 N = normalize(v_normal);
    vec3 toLight = u_lightPosition - v_position;
    vec3 L = normalize(toLight);
    // Make this weaken with the distance.
    vec3 arriving = u_lightColor;
    vec3 color = u_ambient * u_material.ambient;
    color += arriving * u_material.diffuse
           * max(dot(N, L), 0.0);
    fragColor = vec4(color, 1.0);
}
