// The lights and the material, and their sum at one
// point. Both stages include it, so either can light.
#pragma once

struct Light {
    vec4 position;      // w = 0: xyz points to a far light
    vec3 direction;     // the way a spot shines
    vec3 diffuse;       // the colour for each term
    vec3 specular;
    float power;
    bool inverseSquare;
    float cosInner;     // a spot is full inside this
    float cosOuter;     // and dark outside this
};

struct Material {
    vec3 ambient;
    vec3 diffuse;
    vec3 specular;
    vec3 emission;
    float shininess;
};

// The lights in use are the first LAB_LIGHT_COUNT.
uniform Light u_lights[8];
// The light that comes from everywhere.
uniform vec3 u_ambient;
uniform Material u_material;
// The camera's position.
uniform vec3 u_eye;

// What a lighting model is told about a point.
struct Surface {
    vec3 N;             // the unit normal
    vec3 T;             // a unit tangent, along u
    vec3 Kd;
    vec3 Ks;
    float shininess;
};

// Reflected light, in its two parts.
struct Terms {
    vec3 diffuse;
    vec3 specular;
};

// The unit vector between L and V. Opposite ones have
// none, and normalize() would give NaN for them.
vec3 halfway(vec3 L, vec3 V) {
    return (L + V) / max(length(L + V), 1e-20);
}

// The view's model, such as models/phong.glsl. It defines
//     Terms reflection(Surface s, vec3 L, vec3 V)
// for unit vectors L to the light and V to the eye.
#include LAB_MODEL

// The share of a light's power that gets to a point.
float falloff(Light light, vec3 toLight) {
    float d2 = dot(toLight, toLight);
    float axis = dot(normalize(-toLight), light.direction);
    float cone = smoothstep(light.cosOuter,
                            light.cosInner, axis);
    return light.inverseSquare ? cone / d2 : cone;
}

#if LAB_SHADOWS
#include "shadows.glsl"
#else
float unshadowed(int i, vec3 P, vec3 N, vec3 L) {
    return 1.0;
}
#endif

#ifdef LAB_ENVIRONMENT
#include LAB_ENVIRONMENT
#else
Terms fromEnvironment(Surface s, vec3 V) {
    return Terms(vec3(0.0), vec3(0.0));
}
#endif

// The light that leaves the point P toward the eye.
// Only the share `open` of the environment gets there.
#define LIGHTS_ANY_SURFACE
Terms illuminate(vec3 P, Surface s, float open) {
    vec3 V = normalize(u_eye - P);
    Terms sum = fromEnvironment(s, V);
    sum = Terms(open * sum.diffuse, open * sum.specular);

    for (int i = 0; i < LAB_LIGHT_COUNT; ++i) {
        Light light = u_lights[i];
        vec3 toLight = light.position.xyz
                     - P * light.position.w;
        vec3 L = normalize(toLight);
        float E = light.power * falloff(light, toLight);
        E *= unshadowed(i, P, s.N, L);

        Terms f = reflection(s, L, V);
        sum.diffuse += E * light.diffuse * f.diffuse;
        sum.specular += E * light.specular * f.specular;
    }
    return sum;
}

// The material without its maps.
Surface bareSurface(vec3 N, vec3 T) {
    T = normalize(T - N * dot(N, T));
    return Surface(N, T, u_material.diffuse,
                   u_material.specular,
                   u_material.shininess);
}

Terms illuminate(vec3 P, vec3 N, vec3 T) {
    return illuminate(P, bareSurface(N, T), 1.0);
}

// The same where any tangent will do.
Terms illuminate(vec3 P, vec3 N) {
    vec3 up = abs(N.y) < 0.999 ? vec3(0, 1, 0)
                               : vec3(1, 0, 0);
    return illuminate(P, N, cross(up, N));
}
