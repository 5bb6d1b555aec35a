#version 330 core
#include "inputs.glsl"

in vec3 a_position;
in vec3 a_normal;

uniform mat4 u_model;
uniform mat4 u_view;
uniform mat4 u_projection;
uniform mat3 u_normalMatrix;

out vec3 v_color;

void main() {
    vec3 P = vec3(u_model * vec4(a_position, 1.0));
    vec3 N = normalize(u_normalMatrix * a_normal);
    gl_Position = u_projection * u_view * vec4(P, 1.0);

    vec3 L = normalize(u_lightPosition - P);
    vec3 V = normalize(u_eye - P);
    vec3 color = u_ambient * u_material.ambient;
    color += u_lightColor * u_material.diffuse
           * max(dot(N, L), 0.0);
    if (dot(N, L) > 0.0) {
        vec3 H = normalize(L + V);
        float shine = pow(max(dot(N, H), 0.0),
                          u_material.shininess);
        color += u_lightColor * u_material.specular * shine;
    }
    v_color = color;
}
