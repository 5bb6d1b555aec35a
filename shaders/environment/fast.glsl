// Light from all round, the fast way: the integral of a
// product becomes a product of two integrals, and the lab
// works both out beforehand. One blurs the panorama, and
// the other says how much the surface reflects.
// Brian Karis, "Real Shading in Unreal Engine 4", 2013.
#pragma once
#include "panorama.glsl"
#include "model-table.glsl"

Terms fromEnvironment(Surface s, vec3 V) {
    vec4 black = modelTable(s, V, 0);
    vec4 white = modelTable(s, V, 1);

    vec3 albedo = black.a * reflection(s, s.N, V).diffuse;

    // The highlight counts as round, though at a grazing
    // angle it is a streak. A rough one leans toward N.
    float rough = lobeRoughness(s);
    vec3 R = mix(reflect(-V, s.N), s.N, pow(rough, 4.0));
    vec3 mirrored = prefilteredLight(normalize(R), rough);
    vec3 gloss = mix(black.rgb, white.rgb, s.Ks);

    return Terms(
        u_panorama.diffusePower * albedo * matteLight(s.N),
        u_panorama.specularPower * gloss * mirrored);
}
