#version 330 core
in vec3 a_position;
in vec2 a_uv;

uniform mat4 u_model;
uniform mat4 u_view;        // these two are the light's
uniform mat4 u_projection;

out vec2 v_uv;

void main() {
    vec4 P = u_model * vec4(a_position, 1.0);
    gl_Position = u_projection * (u_view * P);
    v_uv = a_uv;
}
