#version 330 core

in vec3 a_position;
in vec3 a_normal;

uniform mat4 u_model;
uniform mat4 u_view;
uniform mat4 u_projection;
uniform mat3 u_normalMatrix;

out vec3 v_position;
out vec3 v_normal;

void main() {
    vec4 P = u_model * vec4(a_position, 1.0);
    v_position = P.xyz;
    v_normal = mat3(u_view) * u_normalMatrix * a_normal;
    gl_Position = u_projection * u_view * P;
}
