// Holes in a surface, and surfaces to see through.
#pragma once

uniform float u_opacityFactor;
uniform float u_opacityCutoff;      // 0 unless cut out
uniform sampler2D u_opacityTexture;
uniform bool u_opacityInRed;        // or else in alpha
uniform bool u_opacityBlends;

// The lab blends by the result, the farthest faces first.
float opacityAt(vec2 uv) {
    float opacity = u_opacityFactor;
    if (LAB_HAS_DIFFUSE_MAP)
        opacity *= texture(u_diffuseMap, uv).a;
    if (LAB_HAS_OPACITY_MAP) {
        vec4 texel = texture(u_opacityTexture, uv);
        opacity *= u_opacityInRed ? texel.r : texel.a;
    }
    if (opacity < u_opacityCutoff) discard;
    return u_opacityBlends ? opacity : 1.0;
}
