#version 330 core
#include "inputs.glsl"

// What lies far away in each direction.
uniform samplerCube u_environment;

in vec3 v_position;
in vec3 v_normal;
out vec4 fragColor;

void main() {
    vec3 N = normalize(v_normal);
    // Make this the way that the eye's ray bounces off in.
    vec3 R = N;
    vec3 mirrored = texture(u_environment, R).rgb;
    fragColor = vec4(u_material.specular * mirrored, 1.0);
}
