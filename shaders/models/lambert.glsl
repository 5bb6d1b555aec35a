// Lambert: a matte surface, as bright from any side.
// Johann Heinrich Lambert, "Photometria", 1760.
// Laws: reciprocal, dark-behind, at-most-kd-plus-ks,
// matte.

Terms reflection(Surface s, vec3 L, vec3 V) {
    // A slanted beam is spread over more of the surface.
    float NdotL = max(dot(s.N, L), 0.0);
    return Terms(s.Kd * NdotL, vec3(0.0));
}
