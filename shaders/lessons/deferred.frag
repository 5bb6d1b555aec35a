#version 330 core
// The second pass sees no mesh. It lights each
// pixel once, from what the first wrote down.
#include "lighting.glsl"

uniform sampler2D paints;
uniform sampler2D normals;
uniform sampler2D positions;
uniform int show;  // [0, 3] = 0 Lit, paint, normal or position.

out vec4 fragColor;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 paint = texelFetch(paints, pixel, 0).rgb;
    vec4 N = texelFetch(normals, pixel, 0);
    vec3 P = texelFetch(positions, pixel, 0).xyz;
    if (N.w != 0.0) discard;  // no surface is here

    Terms lit = illuminate(P, N.xyz);
    vec3 color = paint * (u_ambient * u_material.ambient
                          + lit.diffuse) + lit.specular;
    if (show == 1) color = paint;
    if (show == 2) color = N.xyz * 0.5 + 0.5;
    if (show == 3) color = P * 0.5 + 0.5;
    fragColor = vec4(color, 1.0);
}
