#version 330 core
// Near the light is dark, and far from it is white.
#include "maps.glsl"

uniform sampler2DArray u_shadowDepths;
uniform vec2 tiles;     // 3 by 2 for a cube
uniform float layer;
uniform float share;    // how much of a layer is in use
uniform float bend;     // far / near, or 1 if parallel

in vec2 v_tile;

out vec4 fragColor;

void main() {
    vec2 place = 0.5 + share * (fract(v_tile) - 0.5);
    float tile = dot(floor(v_tile), vec2(1.0, tiles.x));
    float depth = texture(u_shadowDepths,
                          vec3(place, layer + tile)).r;
    // In perspective, depths crowd toward 1.
    float even = depth / mix(bend, 1.0, depth);
    fragColor = vec4(vec3(even), 1.0);
}
