// How the material's maps join the lighting. It comes
// after lighting.glsl and maps.glsl.
#pragma once

uniform sampler2D u_emissiveTexture;
uniform sampler2D u_occlusionTexture;
uniform float u_occlusionShare;

#if LAB_SRGB_COLORS
vec3 vertexPaint(vec3 c) { return fromDisplay(c); }
#else
vec3 vertexPaint(vec3 c) { return c; }
#endif

vec3 emissionAt(vec2 uv) {
    if (!LAB_HAS_EMISSION_MAP) return vec3(1.0);
    return fromDisplay(texture(u_emissiveTexture, uv).rgb);
}

// How much of the light from all round gets into a
// crease. It is a number and no colour, so not sRGB.
float opennessAt(vec2 uv) {
    if (!LAB_HAS_OCCLUSION_MAP) return 1.0;
    float open = texture(u_occlusionTexture, uv).r;
    return mix(1.0, open, u_occlusionShare);
}

// The classic way: light first, then multiply.
Terms withPaint(Terms lit, vec3 paint, vec2 uv) {
    return Terms(paint * lit.diffuse,
                 specularMap(uv) * lit.specular);
}

#if LAB_METALLIC && defined(LIGHTS_ANY_SURFACE)
#include "metallic.glsl"
#elif defined(LAB_ENVIRONMENT) && defined(LIGHTS_ANY_SURFACE)
Terms illuminate(vec3 P, vec3 N, vec3 T,
                 vec3 paint, vec2 uv) {
    Terms lit = illuminate(P, bareSurface(N, T),
                           opennessAt(uv));
    return withPaint(lit, paint, uv);
}
#else
Terms illuminate(vec3 P, vec3 N, vec3 T,
                 vec3 paint, vec2 uv) {
    return withPaint(illuminate(P, N, T), paint, uv);
}
#endif

#if LAB_SEE_THROUGH
#include "opacity.glsl"
#else
float opacityAt(vec2 uv) { return 1.0; }
#endif
