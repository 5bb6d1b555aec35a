// Blinn-Phong: a highlight where the normal lies halfway
// between the light and the eye.
// James Blinn, "Models of Light Reflection for Computer
// Synthesized Pictures", 1977.
// Laws: dark-behind, matte, highlight.

Terms reflection(Surface s, vec3 L, vec3 V) {
    float NdotL = dot(s.N, L);
    // A light behind the surface gives no highlight.
    if (NdotL <= 0.0) return Terms(vec3(0.0), vec3(0.0));

    vec3 H = halfway(L, V);     // normalize(L + V)
    // Just above 0, because pow(0, 0) is undefined.
    float NdotH = max(dot(s.N, H), 1e-30);
    float highlight = pow(NdotH, s.shininess);
    return Terms(s.Kd * NdotL, s.Ks * highlight);
}
