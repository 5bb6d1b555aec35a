// Light from all round, the exact way: the integral of
// reflection() * radiance / pi over every direction L.
// Samples are drawn in three ways, each good at one thing,
// and weighed by how likely any of the three makes them.
// Eric Veach and Leonidas Guibas, "Optimally Combining
// Sampling Techniques for Monte Carlo Rendering", 1995.
#pragma once
#include "panorama.glsl"
#include "model-table.glsl"

// Places in the panorama, crowded where it is bright.
uniform sampler2D u_brightPlaces;

// The unit vector with this cos^2 to N, so far round it.
vec3 roundNormal(Surface s, float cos2, float turns) {
    float turn = 6.2831853 * turns;
    vec3 across = cos(turn) * s.T
                + sin(turn) * cross(s.N, s.T);
    return sqrt(cos2) * s.N + sqrt(1.0 - cos2) * across;
}

vec3 towardBright(int k) {
    vec2 place = texelFetch(u_brightPlaces,
                            ivec2(k, 0), 0).xy;
    float turn = 6.2831853
               * (place.x - 0.5 - u_panorama.turns);
    float tilt = 3.1415927 * place.y;
    return vec3(sin(tilt) * sin(turn), cos(tilt),
                -sin(tilt) * cos(turn));
}

vec3 radianceFrom(vec3 L) {
    ivec2 size = textureSize(u_prefilteredPanorama, 0);
    vec2 place = panoramaPlace(L);
    ivec2 pixel = ivec2(vec2(fract(place.x), place.y) * size);
    return texelFetch(u_prefilteredPanorama,
                      min(pixel, size - 1), 0).rgb;
}

// The three ways' densities at L, summed, times pi.
float sampleDensity(Surface s, vec3 L, vec3 V,
                    float a2, vec3 radiance) {
    float byCosine = max(dot(s.N, L), 0.0);

    vec3 H = halfway(L, V);
    vec3 sine = cross(s.N, H);
    float cosine = abs(dot(s.N, H));
    float d = dot(sine, sine) + a2 * cosine * cosine;
    float byLobe = a2 * cosine
                 / max(4.0 * d * d * dot(V, H), 1e-30);

    float byLight = dot(radiance, vec3(0.2126, 0.7152, 0.0722))
                  / (4.0 * u_panorama.meanLuminance);
    return max(byCosine + byLobe + byLight, 1e-20);
}

Terms fromEnvironment(Surface s, vec3 V) {
    float a2 = pow(max(lobeRoughness(s), 0.03), 4.0);
    // Each point shifts the pattern, so errors are grain.
    vec2 shift = fract(43758.5 * sin((s.N + V)
                 * mat2x3(129, 782, 377, 393, 111, 837)));

    int n = u_panorama.samples;
    Terms sum = Terms(vec3(0.0), vec3(0.0));
    for (int i = 0; i < 3 * n; ++i) {
        int way = int(i >= n) + int(i >= 2 * n);
        int k = i - way * n;
        float u = (k + shift.x) / n;
        float turns = fract(0.618034 * k + shift.y);
        // For GGX's half vectors; a cosine has a2 = 1.
        float cos2 = (1.0 - u)
                   / (1.0 - u + u * (way == 0 ? 1.0 : a2));
        vec3 L = roundNormal(s, cos2, turns);
        if (way == 1) L = reflect(-V, L);
        if (way == 2) L = towardBright(k);

        vec3 radiance = radianceFrom(L);
        vec3 share = radiance
            / (n * sampleDensity(s, L, V, a2, radiance));
        Terms f = reflection(s, L, V);
        sum.diffuse += share * f.diffuse;
        sum.specular += share * f.specular;
    }
    return Terms(u_panorama.diffusePower * sum.diffuse,
                 u_panorama.specularPower * sum.specular);
}
