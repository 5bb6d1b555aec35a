// Oren-Nayar: a rough matte surface, like clay or the
// moon, which throws light back toward its source.
// Michael Oren and Shree Nayar, "Generalization of
// Lambert's Reflectance Model", 1994: the short form.
// With sigma at 0 it is Lambert.
// Laws: reciprocal, dark-behind, matte.

// [0, 1] = 0.5 The spread of the facets' slopes, in
// radians.
uniform float sigma;

Terms reflection(Surface s, vec3 L, vec3 V) {
    float NdotL = dot(s.N, L);
    if (NdotL <= 0.0) return Terms(vec3(0.0), vec3(0.0));
    float NdotV = dot(s.N, V);

    float s2 = sigma * sigma;
    float A = 1.0 - 0.5 * s2 / (s2 + 0.33);
    float B = 0.45 * s2 / (s2 + 0.09);

    // The paper's cos(phi) sin(alpha) tan(beta), from
    // the parts of L and V that lie in the surface.
    float along = max(dot(L, V) - NdotL * NdotV, 0.0);
    float back = along / max(max(NdotL, NdotV), 1e-6);
    return Terms(s.Kd * NdotL * (A + B * back), vec3(0.0));
}
