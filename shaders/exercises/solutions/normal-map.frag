#version 330 core
#include "../inputs.glsl"

uniform sampler2D u_normalMap;

in vec3 v_position;
in vec3 v_normal;
in vec3 v_tangent;
in vec3 v_bitangent;
in vec2 v_uv;
out vec4 fragColor;

void main() {
    vec3 T = normalize(v_tangent);
    vec3 B = normalize(v_bitangent);
    vec3 N = normalize(v_normal);
    vec3 tilt = 2.0 * texture(u_normalMap, v_uv).xyz - 1.0;
    N = normalize(mat3(T, B, N) * tilt);
    vec3 L = normalize(u_lightPosition - v_position);
    vec3 color = u_ambient * u_material.ambient;
    color += u_lightColor * u_material.diffuse
           * max(dot(N, L), 0.0);
    fragColor = vec4(color, 1.0);
}
