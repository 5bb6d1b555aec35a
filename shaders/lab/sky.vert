#version 330 core
in vec3 a_position;

uniform mat4 u_view;
uniform mat4 u_projection;

out vec3 v_ray;

void main() {
    gl_Position = vec4(a_position.xy, 0.0, 1.0);
    vec2 zoom = vec2(u_projection[0][0], u_projection[1][1]);
    v_ray = vec3(a_position.xy / zoom, -1.0) * mat3(u_view);
}
