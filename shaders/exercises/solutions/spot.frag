#version 330 core
#include "../inputs.glsl"

// The unit vector along which the spot shines.
uniform vec3 u_spotDirection;
// Full light inside this angle, and none outside that.
uniform float u_cosInner;
uniform float u_cosOuter;

in vec3 v_position;
in vec3 v_normal;
out vec4 fragColor;

void main() {
    vec3 N = normalize(v_normal);
    vec3 L = normalize(u_lightPosition - v_position);
    float cone = smoothstep(u_cosOuter, u_cosInner,
                            dot(-L, u_spotDirection));
    vec3 color = u_ambient * u_material.ambient;
    color += cone * u_lightColor * u_material.diffuse
           * max(dot(N, L), 0.0);
    fragColor = vec4(color, 1.0);
}
