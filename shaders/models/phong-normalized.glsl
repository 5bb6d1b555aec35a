// Phong, normalised: a narrower highlight is brighter,
// so that it holds the same light.
// Eric Lafortune and Yves Willems, "Using the Modified
// Phong Reflectance Model for Physically Based
// Rendering", 1994.
// Laws: reciprocal, dark-behind, at-most-kd-plus-ks,
// matte, highlight, mirror.

Terms reflection(Surface s, vec3 L, vec3 V) {
    float NdotL = dot(s.N, L);
    if (NdotL <= 0.0) return Terms(vec3(0.0), vec3(0.0));

    vec3 R = reflect(-L, s.N);
    // Just above 0, because pow(0, 0) is undefined.
    float RdotV = clamp(dot(R, V), 1e-30, 1.0);
    float n = s.shininess;
    // Lit from above, the bare lobe holds 2 / (n + 2).
    float lobe = (n + 2.0) / 2.0 * pow(RdotV, n);
    // Unlike classic Phong, both terms fade with N.L.
    return Terms(s.Kd * NdotL, s.Ks * lobe * NdotL);
}
