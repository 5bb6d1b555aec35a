#version 330 core
// Hands each vertex on to the fragment shader, in
// world space. This file needs no change.

in vec3 a_position;
in vec3 a_normal;
in vec4 a_tangent;
in vec2 a_uv;

uniform mat4 u_model;
uniform mat4 u_view;
uniform mat4 u_projection;
uniform mat3 u_normalMatrix;

out vec3 v_position;
out vec3 v_normal;
out vec3 v_tangent;
out vec3 v_bitangent;
out vec2 v_uv;

void main() {
    vec4 P = u_model * vec4(a_position, 1.0);
    v_position = P.xyz;
    v_normal = normalize(u_normalMatrix * a_normal);
    v_tangent = normalize(mat3(u_model) * a_tangent.xyz);
    v_bitangent = a_tangent.w * cross(v_normal, v_tangent);
    v_uv = a_uv;
    gl_Position = u_projection * u_view * P;
}
