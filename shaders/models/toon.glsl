// Toon: a few flat bands and a hard highlight, as in a
// painted cartoon.
// After Lake, Marshall, Harris and Blackstein, "Stylized
// Rendering Techniques for Scalable Real-Time 3D
// Animation", 2000.
// Laws: dark-behind, matte, highlight.

// [1, 8] = 3 The number of lit shades.
uniform int bands;

Terms reflection(Surface s, vec3 L, vec3 V) {
    float NdotL = min(dot(s.N, L), 1.0);
    if (NdotL <= 0.0) return Terms(vec3(0.0), vec3(0.0));

    float steps = float(max(bands, 1));
    float shade = ceil(NdotL * steps) / steps;

    // Blinn's highlight, cut off at half its height.
    float NdotH = max(dot(s.N, halfway(L, V)), 1e-30);
    float spot = step(0.5, pow(NdotH, s.shininess));
    return Terms(s.Kd * shade, s.Ks * spot);
}
