// Cook-Torrance GGX: a surface of tiny mirrors.
// Robert Cook and Kenneth Torrance, "A Reflectance Model
// for Computer Graphics", 1982.
// Ks is the mirrors' reflectance when seen head on:
// about 0.04 for plastic, and a metal's own colour.
// Laws: reciprocal, dark-behind, at-most-all, matte,
// highlight, mirror.

// [0.02, 1] = 0.4 From polished to matte.
uniform float roughness;

#if LAB_METALLIC
// The material has a roughness of its own; see gltf.glsl.
const bool takesMetallicRoughness = true;
#endif

// D: how many mirrors face along H, times pi.
// Walter, Marschner, Li and Torrance, 2007.
float distribution(vec3 N, vec3 H, float a2) {
    // 1 - cos^2 would lose a sharp peak to rounding.
    vec3 sine = cross(N, H);
    float cosine = dot(N, H);
    float d = dot(sine, sine) + a2 * cosine * cosine;
    return a2 / max(d * d, 1e-20);
}

// G / (4 N.L N.V): how many are neither shadowed nor
// hidden. Smith's height-correlated form; Heitz, 2014.
float visibility(float NdotL, float NdotV, float a2) {
    float l = NdotV * sqrt(mix(NdotL * NdotL, 1.0, a2));
    float v = NdotL * sqrt(mix(NdotV * NdotV, 1.0, a2));
    return 0.5 / max(l + v, 1e-8);
}

// F: any surface is a full mirror at a grazing angle.
// Schlick, 1994.
vec3 fresnel(vec3 F0, float cosine) {
    float grazing = clamp(1.0 - cosine, 0.0, 1.0);
    return mix(F0, vec3(1.0), pow(grazing, 5.0));
}

Terms reflection(Surface s, vec3 L, vec3 V) {
    float NdotL = dot(s.N, L);
    if (NdotL <= 0.0) return Terms(vec3(0.0), vec3(0.0));
    // A blended normal can face a little away.
    float NdotV = max(dot(s.N, V), 0.0);
    vec3 H = halfway(L, V);

    // Alpha is roughness squared, which feels even.
    float a2 = pow(max(roughness, 0.02), 4.0);
#if LAB_METALLIC
    a2 = 2.0 / clamp(s.shininess, 2.0, 2.5e6);
#endif
    float D = distribution(s.N, H, a2);
    float G = visibility(NdotL, NdotV, a2);
    vec3 F = fresnel(s.Ks, dot(V, H));

    // Only light that the mirrors let in, and then let
    // out again, is diffuse.
    vec3 through = (1.0 - fresnel(s.Ks, NdotL))
                 * (1.0 - fresnel(s.Ks, NdotV));
    return Terms(s.Kd * through * NdotL, D * G * F * NdotL);
}
