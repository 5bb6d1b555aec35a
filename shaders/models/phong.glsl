// Phong: a highlight round the mirror direction.
// Bui Tuong Phong, "Illumination for Computer Generated
// Pictures", 1975.
// Laws: dark-behind, matte, highlight.

Terms reflection(Surface s, vec3 L, vec3 V) {
    float NdotL = dot(s.N, L);
    // A light behind the surface gives no highlight.
    if (NdotL <= 0.0) return Terms(vec3(0.0), vec3(0.0));

    vec3 R = reflect(-L, s.N);
    // Just above 0, because pow(0, 0) is undefined.
    float RdotV = max(dot(R, V), 1e-30);
    float highlight = pow(RdotV, s.shininess);
    return Terms(s.Kd * NdotL, s.Ks * highlight);
}
