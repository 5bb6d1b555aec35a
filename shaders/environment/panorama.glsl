// An environment: a panorama of the light from all round.
#pragma once

struct Panorama {
    float turns;        // its rotation about y; 1 is 360
    float power;
    float blur;         // of the background
    float diffusePower;
    float specularPower;
    float sharpLevels;  // how many mipmaps are not blurred
    float meanLuminance;
    int samples;
};

uniform Panorama u_panorama;
// Level 0 is the panorama. The last four are blurred for
// a roughness of 0.25, 0.5, 0.75 and 1.
uniform sampler2D u_prefilteredPanorama;
// The panorama, blurred by a cosine.
uniform sampler2D u_irradiancePanorama;

// Up is +y, and the centre is -z.
vec2 panoramaPlace(vec3 L) {
    return vec2(0.5 + atan(L.x, -L.z + 1e-20) / 6.2831853
                    + u_panorama.turns,
                acos(clamp(-L.y, -1.0, 1.0)) / 3.1415927);
}

// The panorama as a surface of this roughness mirrors it.
vec3 prefilteredLight(vec3 R, float rough) {
    float more = rough < 0.25
               ? 2.0 * log2(max(rough, 1e-3) / 0.25)
               : 4.0 * (rough - 0.25);
    return textureLod(u_prefilteredPanorama,
                      panoramaPlace(R),
                      u_panorama.sharpLevels + more).rgb;
}

// What a white matte surface shows.
vec3 matteLight(vec3 N) {
    return textureLod(u_irradiancePanorama,
                      panoramaPlace(N), 0.0).rgb;
}
