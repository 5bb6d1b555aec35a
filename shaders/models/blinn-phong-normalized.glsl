// Blinn-Phong, normalised: a narrower highlight is
// brighter, so that it holds the same light.
// Fabian Giesen, "Phong Normalization Factor
// Derivation", 2009.
// Laws: reciprocal, dark-behind, at-most-kd-plus-ks,
// matte, highlight, mirror.

Terms reflection(Surface s, vec3 L, vec3 V) {
    float NdotL = dot(s.N, L);
    if (NdotL <= 0.0) return Terms(vec3(0.0), vec3(0.0));

    vec3 H = halfway(L, V);
    // Just above 0, because pow(0, 0) is undefined.
    float NdotH = clamp(dot(s.N, H), 1e-30, 1.0);
    float n = s.shininess;
    // One over what the bare lobe holds when lit from
    // above. Books often round it to (n + 8) / 8.
    float scale = (n + 2.0) * (n + 4.0)
                / (8.0 * (exp2(-n / 2.0) + n));
    float lobe = scale * pow(NdotH, n);
    return Terms(s.Kd * NdotL, s.Ks * lobe * NdotL);
}
