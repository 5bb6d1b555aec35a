#version 330 core
#include "inputs.glsl"

// The depth that the light sees, from 0 to 1.
uniform sampler2D u_shadowMap;
// From world space into the light's clip space.
uniform mat4 u_lightMatrix;

in vec3 v_position;
in vec3 v_normal;
out vec4 fragColor;

void main() {
    vec3 N = normalize(v_normal);
    vec3 L = normalize(u_lightPosition - v_position);
    vec4 clip = u_lightMatrix * vec4(v_position, 1.0);
    // Make this 0 where the light sees something nearer.
    float lit = 1.0;
    vec3 color = u_ambient * u_material.ambient;
    color += lit * u_lightColor * u_material.diffuse
           * max(dot(N, L), 0.0);
    fragColor = vec4(color, 1.0);
}
