#version 330 core
// The second pass sees no mesh. It lights each
// pixel once, from what the first wrote down.
#include "lighting.glsl"

uniform sampler2D paints;
uniform sampler2D normals;
uniform sampler2D positions;
uniform vec2 u_resolution;
uniform int show;  // [0, 3] = 0 Lit, paint, normal or position.

out vec4 fragColor;

void main() {
    vec2 uv = gl_FragCoord.xy / u_resolution;
    vec3 paint = texture(paints, uv).rgb;
    vec4 N = texture(normals, uv);
    vec3 P = texture(positions, uv).xyz;
    if (N.w != 0.0) discard;  // no surface is here

    Terms lit = illuminate(P, N.xyz);
    vec3 color = paint * (u_ambient * u_material.ambient
                          + lit.diffuse) + lit.specular;
    if (show == 1) color = paint;
    if (show == 2) color = N.xyz * 0.5 + 0.5;
    if (show == 3) color = P * 0.5 + 0.5;
    fragColor = vec4(color, 1.0);
}
