// glTF: metallic and roughness, as model files mean them.
// The Khronos Group, "glTF 2.0 Specification", appendix B.
// Laws: reciprocal, dark-behind, matte.

// With this line, the lab gives the model
//     Kd         baseColor * (1 - metallic)
//     Ks         mix(0.04, baseColor, metallic)
//     shininess  2 / roughness^4
const bool takesMetallicRoughness = true;

// One half of Smith's G / (4 N.L N.V).
float smithHalf(float cosine, float a2) {
    return 1.0 / (cosine + sqrt(mix(cosine * cosine, 1.0, a2)));
}

Terms reflection(Surface s, vec3 L, vec3 V) {
    float NdotL = dot(s.N, L);
    if (NdotL <= 0.0) return Terms(vec3(0.0), vec3(0.0));
    vec3 H = halfway(L, V);
    float a2 = 2.0 / clamp(s.shininess, 2.0, 2.5e6);

    // GGX: how many tiny mirrors face along H, times pi.
    // 1 - cos^2 would lose a sharp peak to rounding.
    vec3 sine = cross(s.N, H);
    float NdotH = dot(s.N, H);
    float d = dot(sine, sine) + a2 * NdotH * NdotH;
    float D = NdotH > 0.0 ? a2 / (d * d) : 0.0;

    // How many are neither shadowed nor hidden.
    float G = smithHalf(NdotL, a2)
            * smithHalf(abs(dot(s.N, V)), a2);

    // Schlick's Fresnel. What is not mirrored goes in.
    float grazing = clamp(1.0 - dot(V, H), 0.0, 1.0);
    vec3 F = mix(s.Ks, vec3(1.0), pow(grazing, 5.0));
    return Terms((1.0 - F) * s.Kd * NdotL, F * D * G * NdotL);
}
