// Light has no upper limit, and a screen has. The exposure
// scales linear light, and a tone map fits it into 0 to 1.
#pragma once

uniform float u_exposureStops;
uniform int u_toneCurve;    // none, or one of these three

// Reinhard, Stark, Shirley and Ferwerda, 2002.
vec3 reinhardCurve(vec3 c) {
    return c / (1.0 + c);
}

// Narkowicz's fit to the ACES film curve, 2015.
vec3 acesCurve(vec3 c) {
    c = c * (2.51 * c + 0.03)
      / (c * (2.43 * c + 0.59) + 0.14);
    return min(c, 1.0);
}

// Khronos PBR Neutral, 2024. It takes off a dielectric's
// 4% of gloss, and bends only what is brighter than 0.8.
vec3 neutralCurve(vec3 c) {
    float least = min(c.r, min(c.g, c.b));
    c -= least < 0.08 ? least - 6.25 * least * least : 0.04;

    const float knee = 0.76, room = 1.0 - knee;
    float peak = max(c.r, max(c.g, c.b));
    if (peak < knee) return c;
    float bent = 1.0 - room * room / (peak + room - knee);
    float white = 1.0 - 1.0 / (0.15 * (peak - bent) + 1.0);
    return mix(c * bent / peak, vec3(bent), white);
}

vec3 exposedLight(vec3 c) {
    c *= exp2(u_exposureStops);
    if (u_toneCurve == 1) return reinhardCurve(c);
    if (u_toneCurve == 2) return acesCurve(c);
    if (u_toneCurve == 3) return neutralCurve(c);
    return c;
}
