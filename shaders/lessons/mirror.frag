#version 330 core
// A perfect mirror needs no lights: it shows what lies
// in the direction that the eye's ray bounces off in.
#include "maps.glsl"

// The environment, looked up by a direction.
uniform samplerCube u_environment;
uniform vec3 u_eye;

// [0, 1] = 1 The share that is mirrored when seen head on.
uniform float headOn;
// [color] = 0, 0, 0 What shows where the mirror does not.
uniform vec3 body;

in vec3 v_position;
in vec3 v_normal;
out vec4 fragColor;

void main() {
    vec3 N = normalize(v_normal);
    vec3 V = normalize(u_eye - v_position);
    vec3 R = reflect(-V, N);
    vec3 mirrored = texture(u_environment, R).rgb;

    // Fresnel: at a grazing angle, everything is a mirror.
    float grazing = 1.0 - clamp(dot(N, V), 0.0, 1.0);
    float F = mix(headOn, 1.0, pow(grazing, 5.0));
    fragColor = vec4(toDisplay(mix(body, mirrored, F)), 1.0);
}
