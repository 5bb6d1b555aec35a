// The material's textures, and the sRGB switch. Each LAB_
// name is true or false, so what is off costs nothing.
#pragma once

uniform sampler2D u_diffuseMap;
uniform sampler2D u_specularMap;
uniform sampler2D u_normalMap;
uniform float u_normalMapScale;

#if LAB_TONE_MAPPED
#include "tone.glsl"
#else
vec3 exposedLight(vec3 c) { return c; }
#endif

// The sRGB curve of IEC 61966-2-1, in both directions.
// Light adds up only in linear values.
vec3 fromDisplay(vec3 c) {
    if (!LAB_SRGB) return c;
    return mix(c / 12.92,
               pow((c + 0.055) / 1.055, vec3(2.4)),
               greaterThan(c, vec3(0.04045)));
}

vec3 toDisplay(vec3 c) {
    c = exposedLight(c);
    if (!LAB_SRGB) return c;
    return mix(c * 12.92,
               1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055,
               greaterThan(c, vec3(0.0031308)));
}

vec3 diffuseMap(vec2 uv) {
    if (!LAB_HAS_DIFFUSE_MAP) return vec3(1.0);
    return fromDisplay(texture(u_diffuseMap, uv).rgb);
}

vec3 specularMap(vec2 uv) {
    if (!LAB_HAS_SPECULAR_MAP) return vec3(1.0);
    return fromDisplay(texture(u_specularMap, uv).rgb);
}

// The normal N, tilted by the normal map. The map's red,
// green and blue run along tangent, bitangent and normal.
vec3 bumped(vec3 N, vec4 tangent, vec2 uv) {
    if (!LAB_HAS_NORMAL_MAP) return N;
    vec3 T = tangent.xyz;
    T = normalize(T - N * dot(N, T));
    vec3 B = tangent.w * cross(N, T);
    vec3 bytes = 255.0 * texture(u_normalMap, uv).xyz;
    vec3 tilt = (bytes - 128.0) / 127.0;
    tilt.xy *= u_normalMapScale;
    return normalize(mat3(T, B, N) * tilt);
}
